package ssh

import (
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"

	gossh "golang.org/x/crypto/ssh"
)

// HostKey reads the key in the file, making it first if there is none. A damaged
// key is never replaced: a new one looks like an attack to every returning player.
func HostKey(file string, log *slog.Logger) (gossh.Signer, error) {
	info, err := os.Stat(file)
	if errors.Is(err, fs.ErrNotExist) {
		if err := makeHostKey(file); err != nil {
			return nil, fmt.Errorf("make the SSH host key: %w", err)
		}
	} else if err == nil && info.Mode().Perm()&0o077 != 0 && runtime.GOOS != "windows" {
		log.Warn("other users can read the SSH host key; give it mode 0600", "file", file)
	}
	encoded, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("read the SSH host key: %w", err)
	}
	key, err := gossh.ParsePrivateKey(encoded)
	if err != nil {
		return nil, fmt.Errorf("the SSH host key %s is damaged (%w); restore it, or delete it to have a new one made", file, err)
	}
	return key, nil
}

// NewHostKey returns a new private key, as it is stored.
func NewHostKey() ([]byte, error) {
	_, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, err
	}
	block, err := gossh.MarshalPrivateKey(private, "")
	if err != nil {
		return nil, err
	}
	return pem.EncodeToMemory(block), nil
}

// makeHostKey writes a new key so that the file is either whole or absent.
func makeHostKey(file string) error {
	key, err := NewHostKey()
	if err != nil {
		return err
	}
	dir := filepath.Dir(file)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(dir, ".host-key-*") // mode 0600
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(key)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	// A link, unlike a rename, keeps the key of a process that got there first.
	if err := os.Link(draft.Name(), file); err != nil && !errors.Is(err, fs.ErrExist) {
		if err := os.Rename(draft.Name(), file); err != nil { // some file systems have no links
			return err
		}
	}
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync() // not every system can sync a folder
		folder.Close()
	}
	return nil
}
