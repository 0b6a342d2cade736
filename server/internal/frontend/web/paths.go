package web

import "strings"

// Serves reports whether a path is the frontend's. A game may have any other.
func (h *Handler) Serves(path string) bool {
	name := strings.TrimPrefix(path, "/")
	_, isFile := h.files[name]
	return isFile || name == "ws" || name == "healthz"
}
