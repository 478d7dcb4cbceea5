package load

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/spec"
)

// CheckAddress refuses an address that banns would not download from. Plain http
// is allowed only within this machine, where nobody else can see or change it.
func CheckAddress(address *url.URL) error {
	switch {
	case address.User != nil:
		return errors.New("the address holds a user name or password, which a published spec would give away; " +
			"download the file yourself, and remove `url`")
	case address.Hostname() == "":
		return errors.New("this is not a whole address; write one that starts with https://")
	case address.Scheme == "https" || address.Scheme == "http" && IsLoopback(address):
		return nil
	}
	return fmt.Errorf("banns downloads only over https, and not over %s; use an https:// address", address.Scheme)
}

// IsLoopback reports whether an address is on this machine.
func IsLoopback(address *url.URL) bool {
	ip, err := netip.ParseAddr(address.Hostname())
	return err == nil && ip.IsLoopback() || strings.EqualFold(address.Hostname(), "localhost")
}

// Pin is a file of a data set, with what the spec says of where it comes from.
type Pin struct {
	// Key is the mapping that holds `url` and `sha256`, relative to the data set.
	Key               string
	File, URL, SHA256 string
}

// Pins lists a data set's file and then its dictionary, if it has them.
func Pins(d spec.Data) []Pin {
	pins := []Pin{
		{"", d.File, d.URL, d.SHA256},
		{"dictionary", d.Dictionary.File, d.Dictionary.URL, d.Dictionary.SHA256},
	}
	return slices.DeleteFunc(pins, func(p Pin) bool { return p.File == "" })
}

func (p Pin) validate() error {
	var faults problem.Set
	_, err := hex.DecodeString(p.SHA256)
	if p.SHA256 != "" && (err != nil || len(p.SHA256) != 2*sha256.Size) {
		faults.Addf("sha256", "a SHA-256 checksum is 64 digits and letters from a to f; "+
			"copy it from the output of `sha256sum`")
	}
	if strings.Contains(p.File, "://") {
		faults.Addf("file", "`file` is where the data lie on this machine; "+
			"put the address under `url`, with its `sha256`, and run `banns fetch`")
	}
	if p.URL != "" {
		faults.Add("url", p.validateURL())
	}
	return problem.Under(p.Key, faults.Err())
}

func (p Pin) validateURL() error {
	address, err := url.Parse(p.URL)
	if err != nil {
		return errors.New("this is not an address; copy it from the browser, with https:// at its start")
	}
	if p.SHA256 == "" {
		return errors.New("a `url` needs a `sha256`, so that everyone gets the same file; " +
			"download it once yourself, and add what `sha256sum` prints for it")
	}
	return CheckAddress(address)
}

// Impostor names what the first bytes of a file show it to be, if that is one of
// the things that often arrive in place of data. Otherwise it is "".
func Impostor(opening []byte) string {
	text := strings.ToLower(strings.TrimLeft(string(opening), "\ufeff \t\r\n"))
	hasHTMLTag := strings.Contains(text, "<html") || strings.Contains(text, "<!doctype html")
	isPage := strings.HasPrefix(text, "<") && hasHTMLTag
	asksForLogin := slices.ContainsFunc([]string{"password", "log in", "login", "sign in"}, func(word string) bool {
		return strings.Contains(text, word)
	})
	switch {
	case strings.HasPrefix(text, "version https://git-lfs"):
		return "a Git LFS pointer, which only stands for the data"
	case isPage && asksForLogin:
		return "a login page, not the data"
	case isPage:
		return "a web page, perhaps a login page, and not the data"
	}
	return ""
}

// OpeningBytes is how much of a file [Impostor] needs.
const OpeningBytes = 16 << 10
