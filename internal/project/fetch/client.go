package fetch

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/load"
)

const (
	maxAttempts  = 4
	maxRedirects = 10
	// longestWait is the limit on the wait that a server may ask for with Retry-After.
	longestWait = 2 * time.Minute
)

// Client downloads files.
type Client struct {
	// Timeout is how long a server may stay silent, and MaxBytes the limit on a file.
	Timeout  time.Duration
	MaxBytes int64
	// Retrying is called with the cause of a failed attempt, and the wait before the next.
	Retrying func(cause error, wait time.Duration)

	http *http.Client
	// wait is replaced in tests.
	wait func(context.Context, time.Duration)
}

// NewClient makes a client that heeds the usual proxy variables.
func NewClient(timeout time.Duration, maxBytes int64) *Client {
	transport := &http.Transport{
		Proxy:             http.ProxyFromEnvironment,
		ForceAttemptHTTP2: true,
		// The checksum is that of the bytes as published, so a .gz must stay packed.
		DisableCompression: true,
	}
	return &Client{
		Timeout: timeout, MaxBytes: maxBytes,
		Retrying: func(error, time.Duration) {},
		http:     &http.Client{Transport: transport, CheckRedirect: checkRedirect},
		wait:     sleep,
	}
}

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}

// refusal is a failure that trying again would not mend.
type refusal struct{ error }

func refuse(format string, args ...any) error { return refusal{fmt.Errorf(format, args...)} }

// busy is a server's request to come back later.
type busy struct {
	status string
	// after is 0 if the server does not say when.
	after time.Duration
}

func (b busy) Error() string { return "the server answered " + b.status }

func checkRedirect(next *http.Request, before []*http.Request) error {
	switch {
	case len(before) > maxRedirects:
		return refuse("the address was redirected more than %d times; check it in a browser", maxRedirects)
	case load.CheckAddress(next.URL) != nil:
		return refuse("it was redirected to %s, which is not a plain https address; "+
			"get the file by hand from its source", next.URL.Redacted())
	case load.IsLoopback(next.URL) && !load.IsLoopback(before[0].URL):
		return refuse("it was redirected to %s, on this machine; get the file by hand from its source",
			next.URL.Redacted())
	}
	return nil
}

// download fills a file, trying again after a failure that may pass.
func (c *Client) download(ctx context.Context, address string, into *os.File, progress func(done, total int64)) error {
	for attempt := 1; ; attempt++ {
		err := c.try(ctx, address, into, progress)
		if err == nil || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		if final, isFinal := errors.AsType[refusal](err); isFinal {
			return final
		}
		if addressed, hasAddress := errors.AsType[*url.Error](err); hasAddress {
			err = addressed.Err
		}
		// The wait doubles with each attempt: 1, 2 and 4 seconds.
		wait := time.Second << (attempt - 1)
		if asked, isBusy := errors.AsType[busy](err); isBusy {
			wait = max(wait, asked.after)
		}
		switch {
		case wait > longestWait:
			return fmt.Errorf("%w, and asks for a wait of %s; fetch again after that", err, wait.Round(time.Second))
		case attempt == maxAttempts:
			return fmt.Errorf("%w, in the last of %d attempts; check the connection and any proxy, and fetch again",
				err, maxAttempts)
		}
		c.Retrying(err, wait)
		c.wait(ctx, wait)
	}
}

// try makes one attempt, which ends if the server is silent for longer than the timeout.
func (c *Client) try(ctx context.Context, address string, into *os.File, progress func(done, total int64)) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	silence := time.AfterFunc(c.Timeout, func() { cancel(fmt.Errorf("the server sent nothing for %s", c.Timeout)) })
	defer silence.Stop()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return refusal{err}
	}
	request.Header.Set("User-Agent", "banns")
	response, err := c.http.Do(request)
	if _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); untrusted {
		return refuse("the server's certificate is not trusted (%v); "+
			"check the address, this machine's date, and any proxy", errors.Unwrap(err))
	}
	if err != nil {
		return cmp.Or(context.Cause(ctx), err)
	}
	defer response.Body.Close()
	silence.Reset(c.Timeout)
	if err := statusError(response); err != nil {
		return err
	}
	err = c.copy(into, response, func(done int64) {
		silence.Reset(c.Timeout)
		if progress != nil {
			// A server need not say how long the file is.
			progress(done, max(response.ContentLength, 0))
		}
	})
	if err != nil {
		return cmp.Or(context.Cause(ctx), err)
	}
	return nil
}

func statusError(response *http.Response) error {
	status := strings.TrimSpace(fmt.Sprint(response.StatusCode, " ", http.StatusText(response.StatusCode)))
	switch code := response.StatusCode; {
	case code == http.StatusOK:
		return nil
	case code == http.StatusUnauthorized || code == http.StatusForbidden:
		return refuse("the server answered %s, so the file needs a login or a licence; "+
			"get it by hand from its source", status)
	case code == http.StatusRequestTimeout || code == http.StatusTooManyRequests || code >= 500:
		return busy{status, retryAfter(response.Header.Get("Retry-After"))}
	}
	return refuse("the server answered %s; check the address in a browser", status)
}

// retryAfter reads a number of seconds, or a date.
func retryAfter(header string) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return time.Until(date)
	}
	return 0
}

// copy writes the body over whatever an earlier attempt left.
func (c *Client) copy(into *os.File, response *http.Response, received func(done int64)) error {
	tooLarge := refuse("it is larger than the limit of %s MiB; raise --max-size if that is meant",
		number.Short(float64(c.MaxBytes)/(1<<20)))
	if response.ContentLength > c.MaxBytes {
		return tooLarge
	}
	buffer := make([]byte, 64<<10)
	for done := int64(0); ; {
		n, readErr := response.Body.Read(buffer)
		if done+int64(n) > c.MaxBytes {
			return tooLarge
		}
		if _, err := into.WriteAt(buffer[:n], done); err != nil {
			return refuse("it cannot be written (%v); check the folder's free space", problem.Reason(err))
		}
		done += int64(n)
		received(done)
		switch {
		case readErr == io.EOF:
			return into.Truncate(done)
		case readErr != nil:
			return fmt.Errorf("the connection broke after %s (%v)", number.Count(int(done), "byte", "bytes"), readErr)
		}
	}
}
