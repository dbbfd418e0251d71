package format

// Copy is the Document of a file that is never written. Write and Undo return a
// copy of its schedule in another format.
type Copy interface {
	Document
	// Lacks lists, for people, what the file has and the copy does not.
	Lacks() string
}
