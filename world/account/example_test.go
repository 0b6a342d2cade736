package account_test

import (
	"context"
	"fmt"

	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
)

func ExampleHashPassword() {
	ctx, limits := context.Background(), limit.Settings{}
	_, err := account.HashPassword(ctx, limits, "abc")
	fmt.Println(err)

	hash, _ := account.HashPassword(ctx, limits, "heron in the reeds")
	fmt.Println(hash.Matches(ctx, limits, "heron in the reeds"))
	fmt.Println(hash.Matches(ctx, limits, "heron in the weeds"))
	// Output:
	// That password is too short: use at least 6 characters.
	// true <nil>
	// false <nil>
}
