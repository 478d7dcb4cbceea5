package disruptions

import (
	"math"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/disruption"
)

// rateRecord is the fit to one observed profile.
type rateRecord struct {
	Profile string  `column:"profile"`
	N       int     `column:"n"`
	Rate    float64 `column:"rate"`
	SE      float64 `column:"se"`
}

// observedShareRecord is one observed share, beside that of the pooled fit.
type observedShareRecord struct {
	Profile  string  `column:"profile"`
	Duration float64 `column:"duration"`
	Observed float64 `column:"observed"`
	Fitted   float64 `column:"expected"`
}

// fitProfiles fits the rate to all the observed shares, and to each profile.
func (d *run) fitProfiles(r *method.Reader) error {
	c := d.Profiles
	durations := r.Numbers(c.Duration, exactYearsCells)
	shares := r.Numbers(c.Cumulative, shareCells)
	if err := r.Err(); err != nil {
		return err
	}
	var keys []*frame.Column
	if c.Profile != "" {
		keys = append(keys, r.Find(c.Profile))
	}
	var all []disruption.Observation
	for _, rows := range frame.SortedGroups(r.Rows, keys) {
		name := method.Pooled
		own := observedShares(r, rows, durations, shares)
		if keys != nil {
			name = keys[0].Text(rows[0])
			d.fitProfile(name, own)
		}
		for _, o := range own {
			d.observed = append(d.observed, observedShareRecord{Profile: name, Duration: o.Years, Observed: o.Share})
		}
		all = append(all, own...)
	}
	pooled := d.fitProfile(method.Pooled, all)
	if math.IsNaN(pooled.Rate) {
		r.Refuse("no rate fits these profiles; they need shares between 0 and 1 at durations above 0")
	}
	d.profile = disruption.Profile(pooled.Rate)
	d.rateSE = pooled.SE
	for i, o := range all {
		d.observed[i].Fitted = d.profile.Fitted(o)
	}
	return r.Err()
}

// observedShares reads one profile, whose shares must not fall with duration.
// Duration 0 is left out, since every rate gives a share of 0 there.
func observedShares(r *method.Reader, rows []int, durations, shares []float64) []disruption.Observation {
	var observed []disruption.Observation
	for _, row := range rows {
		if durations[row] > 0 {
			observed = append(observed, disruption.Observation{Years: durations[row], Share: shares[row]})
		} else if shares[row] > 0 {
			r.Fault(row, "a share above 0 is disrupted within 0 years; if durations are completed years, add 1 with "+
				"`derive`")
		}
		for _, other := range rows {
			if durations[other] < durations[row] && shares[other] > shares[row] {
				r.Fault(row, "this share is below the one at duration %s; cumulate the shares, or name the column "+
					"that tells profiles apart in `profiles.profile`", frame.NumberText(durations[other]))
				break
			}
		}
	}
	return observed
}

func (d *run) fitProfile(name string, observed []disruption.Observation) rateRecord {
	profile, se := disruption.FitProfile(observed)
	record := rateRecord{Profile: name, N: len(observed), Rate: float64(profile), SE: se}
	if math.IsNaN(record.Rate) {
		d.result.Failures = append(d.result.Failures, "No rate fits the profile "+name+".")
	}
	d.rates = append(d.rates, record)
	return record
}
