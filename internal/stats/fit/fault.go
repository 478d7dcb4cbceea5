package fit

import "fmt"

// Status is the kind of a Fault.
type Status string

const (
	NotConverged Status = "not converged"
	Unidentified Status = "not identified"
	OnBoundary   Status = "on a boundary"
)

// Fault says why a fit is not to be trusted. Its texts are clauses, with no
// capital and no full stop.
type Fault struct {
	Status Status
	// Text tells the reader what is wrong, and Advice the author what to do.
	Text, Advice string
}

// String is the text followed by any advice.
func (f *Fault) String() string {
	if f.Advice == "" {
		return f.Text
	}
	return f.Text + "; " + f.Advice
}

func (f *Fault) advise(format string, args ...any) *Fault {
	f.Advice = fmt.Sprintf(format, args...)
	return f
}

func unidentified(format string, args ...any) *Fault {
	return &Fault{Status: Unidentified, Text: fmt.Sprintf(format, args...)}
}

func onBoundary(format string, args ...any) *Fault {
	return &Fault{Status: OnBoundary, Text: fmt.Sprintf(format, args...)}
}

// impossible is the fault of a criterion that is not finite.
func impossible() *Fault {
	return &Fault{NotConverged, "the curve gives no chance at all to some of the data",
		"check the fixed parameters, and look for ages that are codes"}
}
