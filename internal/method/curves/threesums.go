package curves

import (
	"math"

	"banns/internal/data/frame"
	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

func threeSumsWorksheet(sheet fit.Worksheet) *frame.Frame {
	type record struct {
		Third   int     `column:"third"`
		T       int     `column:"t"`
		Age     float64 `column:"age"`
		Married float64 `column:"ever_married"`
		Logit   float64 `column:"logit"`
	}
	var records []record
	for t, class := range sheet.Classes {
		logit := curve.Logit(class.Married)
		if math.IsInf(logit, 0) {
			logit = math.NaN()
		}
		records = append(records, record{1 + 3*t/len(sheet.Classes), t, class.To, class.Married, logit})
	}
	return frame.Of(records)
}

func threeSumsTotals(sheet fit.Worksheet) *frame.Frame {
	type record struct {
		Steps             int     `column:"steps"`
		Sum1              float64 `column:"sum1"`
		Sum2              float64 `column:"sum2"`
		Sum3              float64 `column:"sum3"`
		Ratio             float64 `column:"ratio"`
		LogA              float64 `column:"log_a"`
		LogK              float64 `column:"log_k"`
		A                 float64 `column:"a"`
		K                 float64 `column:"k"`
		P0                float64 `column:"p0"`
		InflectionAge     float64 `column:"inflection_age"`
		InflectionMarried float64 `column:"inflection_married"`
	}
	age, married := inflection(sheet)
	return frame.Of([]record{{
		Steps: len(sheet.Classes) / 3,
		Sum1:  sheet.Sums[0], Sum2: sheet.Sums[1], Sum3: sheet.Sums[2],
		Ratio: sheet.Ratio, LogA: sheet.LogA, LogK: sheet.LogK,
		A: math.Exp(sheet.LogA), K: math.Exp(sheet.LogK),
		P0:            curve.Logistic(sheet.LogK + sheet.LogA),
		InflectionAge: age, InflectionMarried: married,
	}})
}

// inflection gives the age at which the cohort marries fastest, and the share married by
// then. Both are NaN unless the sums describe a curve that rises to a ceiling.
//
// Write u = −bᵗ·ln a, so that logit P = ln k − u. The second derivative of P is zero where
// u·(1 − 2P) = 1. The left side is below 1 up to that root and above it afterwards.
func inflection(sheet fit.Worksheet) (age, married float64) {
	steps := len(sheet.Classes) / 3
	rising := steps > 0 && sheet.LogA < 0 && sheet.Ratio > 0 && sheet.Ratio < 1
	if !rising {
		return math.NaN(), math.NaN()
	}
	low := 0.0
	high := max(sheet.LogK, 0) + 2 // here the left side is at least 2·tanh(1), which is above 1
	for range 60 {
		u := (low + high) / 2
		if u*(1-2*curve.Logistic(sheet.LogK-u)) < 1 {
			low = u
		} else {
			high = u
		}
	}
	logB := math.Log(sheet.Ratio) / float64(steps)
	t := math.Log(high/-sheet.LogA) / logB
	firstAge := sheet.Classes[0].To
	yearsPerStep := sheet.Classes[1].To - firstAge
	return firstAge + t*yearsPerStep, curve.Logistic(sheet.LogK - high)
}
