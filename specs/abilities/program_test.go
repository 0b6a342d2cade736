package abilities_test

import (
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = It("loses and doubles nothing when the server is killed in the middle of a spell", func() {
	server := harness.Serve("--game", "classic", "--data", filepath.Join(GinkgoT().TempDir(), "data"))
	server.Dial().Do("create Ada "+harness.Password, "5. A pilgrim").Do("4", "1. they").Do("1", "old campaigner").
		Do("@claim "+harness.ClaimCode, "admin").Do("@set Ada.level = 16", "level").Do("practice enchant weapon", "You practise").
		Do("cast 'enchant weapon' knife", "You begin to cast")
	server.Crash()
	server.Start()
	server.Dial().Do("connect Ada "+harness.Password, "shines for a moment").Do("score", "Mana 101/181").Do("look at knife", "accuracy +2, damage +2.")
})
