package value

// InheritRemark gives a number the first [Measure.Inherited] remark among the values that it was computed from or
// picked by, looking inside lists. A number that has a remark already, or another kind of note, stays as it is.
func InheritRemark(result Value, from ...Value) Value {
	number, isNumber := result.(Number)
	if !isNumber {
		return result
	}
	remark := inheritedRemark(from)
	if remark == "" {
		return result
	}
	measure, isMeasure := NoteOf(number).(Measure)
	if NoteOf(number) != nil && !isMeasure || measure.Remark != "" {
		return result
	}
	measure.Remark, measure.Inherited = remark, remark
	return Number{number.X, measure}
}

func inheritedRemark(values []Value) (remark string) {
	for i := 0; i < len(values) && remark == ""; i++ {
		if list, isList := AsList(values[i]); isList {
			remark = inheritedRemark(list)
		} else {
			remark = MeasureOf(values[i]).Inherited
		}
	}
	return remark
}
