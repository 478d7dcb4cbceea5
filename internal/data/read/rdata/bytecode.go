package rdata

// A workspace often holds compiled functions beside its tables. Their code has
// a layout of its own, which must be walked to find what comes after it.

func (d *decoder) skipByteCode() {
	defer d.leave()
	if !d.enter() {
		return
	}
	d.next() // the instructions
	for constants := d.length(); constants > 0 && d.Err == nil; constants-- {
		k := kind(d.integer())
		if k == byteCode {
			d.skipByteCode()
		} else {
			d.skipConstant(k)
		}
	}
}

// skipConstant skips a constant of compiled code, whose kind has been read.
func (d *decoder) skipConstant(k kind) {
	defer d.leave()
	if !d.enter() {
		return
	}
	if k == sharedCodeDefinition {
		d.integer() // its number
		k = kind(d.integer())
	}
	switch k {
	case sharedCodeUse:
		d.integer()
	case call, pairList, callWithAttributes, pairListWithAttributes:
		if k == callWithAttributes || k == pairListWithAttributes {
			d.next()
		}
		d.next()                          // the tag
		d.skipConstant(kind(d.integer())) // the value
		d.skipConstant(kind(d.integer())) // the rest of the chain
	default:
		d.next()
	}
}
