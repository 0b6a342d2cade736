package tools

// Worlds are the commands that read and write world files.
type Worlds struct{}
