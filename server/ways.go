package server

// newCommandLine returns the grammar, with a flag for each way of connecting.
func newCommandLine() *commandLine { return &commandLine{} }
