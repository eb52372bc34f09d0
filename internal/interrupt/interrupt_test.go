package interrupt

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
)

func TestTheProgramEndsOnlyAfterEveryHold(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		outer := Hold()
		ended := false
		go Finally(func() { ended = true })
		synctest.Wait()
		Hold()()
		synctest.Wait()
		if ended {
			t.Error("it ended while it was held")
		}
		outer()
		synctest.Wait()
		if !ended {
			t.Error("it did not end")
		}
	})
}

func TestAwaitLeavesWorkThatOverlooksItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := Await(ctx, func() error {
		cancel()
		<-t.Context().Done()
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
