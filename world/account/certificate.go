package account

import (
	"encoding/base64"
	"encoding/binary"
	"strings"
)

// keyFields is how many fields the public key of each type has, after its name.
var keyFields = map[string]int{
	"ssh-rsa": 2, "ssh-dss": 4, "ssh-ed25519": 1,
	"ecdsa-sha2-nistp256": 2, "ecdsa-sha2-nistp384": 2, "ecdsa-sha2-nistp521": 2,
	"sk-ecdsa-sha2-nistp256": 3, "sk-ssh-ed25519": 2,
}

// plainKey returns the key inside an OpenSSH certificate, and any other key as
// it is. Stored accounts may be bound to a certificate, which changes at each
// renewal. It is read here, so that a game without SSH links none of it.
func plainKey(key string) string {
	kind, encoded, _ := strings.Cut(key, " ")
	kind, certified := strings.CutSuffix(kind, "-cert-v01@openssh.com")
	fields, known := keyFields[kind]
	if !certified || !known {
		return key
	}
	blob, err := base64.StdEncoding.DecodeString(encoded)
	inner := skipFields(blob, 2) // the type and a nonce
	after := skipFields(inner, fields)
	if err != nil || after == nil {
		return key
	}
	if strings.HasPrefix(kind, "sk-") {
		kind += "@openssh.com"
	}
	plain := append(binary.BigEndian.AppendUint32(nil, uint32(len(kind))), kind...)
	return kind + " " + base64.StdEncoding.EncodeToString(append(plain, inner[:len(inner)-len(after)]...))
}

// skipFields returns what follows so many fields, each of which begins with its length, or nil.
func skipFields(blob []byte, count int) []byte {
	for range count {
		if len(blob) < 4 || uint64(binary.BigEndian.Uint32(blob)) > uint64(len(blob)-4) {
			return nil
		}
		blob = blob[4+binary.BigEndian.Uint32(blob):]
	}
	return blob
}
