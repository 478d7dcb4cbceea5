package curves

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/stats/curve"
)

// The marriage curves, as a spec names them.
const (
	CoaleMcNeil       = "coale-mcneil"
	Hernes            = "hernes"
	NormalExponential = "normal-exponential"
)

var titles = map[string]string{
	CoaleMcNeil:       "Coale-McNeil",
	Hernes:            "Hernes",
	NormalExponential: "Normal-exponential",
}

// form is the options that shape a curve, whether it is fitted or simulated.
type form struct {
	EverLink string   `key:"ever_link" enum:"linear,logit" doc:"The scale on which ever is linear in its covariates. The default is linear."`
	StartAge *float64 `key:"start_age" doc:"For hernes, the exact age at which marriageability is A. The default is 15."`
}

func (f form) curve(name string) curve.Curve {
	switch name {
	case Hernes:
		return curve.Hernes{StartAge: f.startAge()}
	case NormalExponential:
		return curve.NormalExponential{}
	}
	return curve.CoaleMcNeil{}
}

func (f form) startAge() float64 { return method.Or(f.StartAge, 15) }

func (f form) logit() bool { return f.EverLink == "logit" }

func (f form) validate(faults *problem.Set, name string) {
	switch age := f.StartAge; {
	case age != nil && name != Hernes:
		faults.Addf("start_age", "only the hernes curve has a `start_age`; remove it")
	case age != nil && (*age < 0 || *age > 60):
		faults.Addf("start_age", "the process cannot start at %s; give an age from 0 to 60", number.Short(*age))
	}
}

// formula is Markdown that defines a curve and its parameters.
func (f form) formula(name string) string {
	const lead = "The proportion of a cohort married by exact age $a$ is modelled as\n\n"
	switch name {
	case Hernes:
		return lead + fmt.Sprintf(`$$ \operatorname{logit} F(a) = \operatorname{logit}(\text{ever}) `+
			`+ \frac{A}{\ln b}\, b^{\,a - %s} $$`, number.Short(f.startAge())) +
			"\n\nwhere $A$ is marriageability at the start, $b$ the share of it that is kept from one year to the next, " +
			"and *ever* the proportion who ever marry."
	case NormalExponential:
		return lead + `$$ F(a) = \text{ever} \cdot \Pr(X + W \le a) $$` +
			"\n\nwhere $X$, the age of becoming marriageable, is normal with mean *entry_mean* and standard deviation " +
			"*entry_sd*; $W$, the time from then to marriage, is exponential with mean *wait*; " +
			"and *ever* is the proportion who ever marry."
	}
	return lead + `$$ F(a) = \text{ever} \cdot Q\!\left(0.604,\; e^{-1.896\,(z + 0.805)}\right), ` +
		`\qquad z = \frac{a - \text{mean}}{\text{sd}} $$` +
		"\n\nwhere $Q$ is the regularised upper incomplete gamma function, " +
		"*mean* and *sd* describe the age at marriage of those who marry, and *ever* is the proportion who do."
}

func parameterNames(c curve.Curve) []string {
	var names []string
	for _, parameter := range c.Parameters() {
		names = append(names, parameter.Name)
	}
	return names
}

func parameterIndex(c curve.Curve, name string) int { return slices.Index(parameterNames(c), name) }

// knownParameter finds a parameter that is named as a key under an option.
func knownParameter(faults *problem.Set, c curve.Curve, option, name string) (curve.Parameter, bool) {
	i := parameterIndex(c, name)
	if i < 0 {
		faults.Addf(option+"."+name, "this curve has no parameter %q; %s", name, problem.Suggest(name, parameterNames(c)))
		return curve.Parameter{}, false
	}
	return c.Parameters()[i], true
}

// checkParameter reports a value that a spec gives outside a parameter's range.
func checkParameter(p curve.Parameter, value float64) error {
	cure := "above 0"
	switch {
	case p.High == 1:
		cure = "between 0 and 1"
	case p.Name == "ever":
		cure = "above 0 and up to 1"
		p.High = math.Nextafter(1, 2) // The range is open, and 1 itself is allowed.
	}
	if p.Allows(value) {
		return nil
	}
	return fmt.Errorf("%s cannot be %s; give a value %s", p.Name, number.Short(value), cure)
}
