//go:build !(amd64 && unix)

package native

import (
	"errors"

	"focc/internal/rewrite/code"
)

// Start fails: there is no translator for this processor and system.
func Start(*code.Machine) (stop func(), err error) { return nil, errors.ErrUnsupported }
