package datadir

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

// LoadHostKey reads the SSH host key, making it first if there is none. A damaged
// key is never replaced: a new one looks like an attack to every returning player.
func (d Dir) LoadHostKey(log *slog.Logger) (gossh.Signer, error) {
	file := d.HostKey()
	info, err := os.Stat(file)
	if errors.Is(err, fs.ErrNotExist) {
		key, err := NewHostKey()
		if err == nil {
			err = d.writeHostKey(key)
		}
		if err != nil {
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

func (d Dir) writeHostKey(key []byte) error {
	return writeSecret(d.HostKey(), key, func(draft, path string) error {
		// A link, unlike a rename, keeps the key of a process that got there first.
		if err := os.Link(draft, path); err == nil || errors.Is(err, fs.ErrExist) {
			return nil
		}
		return os.Rename(draft, path) // some file systems have no links
	})
}

// writeSecret has publish give a file its name once it is whole and on the disk.
func writeSecret(path string, data []byte, publish func(draft, path string) error) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".secret-") // mode 0600
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(data)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	defer syncFolder(filepath.Dir(path))
	return publish(draft.Name(), path)
}
