package worldfile

func (c *Content) readZone(file, _ string) {
	c.giveUp(Problem{File: file, Message: "CircleMUD zones cannot be read yet"})
}
