package render

import (
	"slices"

	"github.com/platformlint/platformlint/internal/entity"
)

func (b *bunChain) modelValue(name string) text {
	if b.model == nil || b.model.Mapping.Column(name) == nil {
		return plain("?")
	}
	return text{{text: "?", bound: b.field(b.model, b.model.Mapping.Column(name))}}
}

// setList follows bun in writing the model's columns only when nothing is set by hand, or when Column asks for them.
func (b *bunChain) setList() text {
	sets := b.sets
	switch {
	case b.model == nil && b.values != nil:
		sets = append(sets, b.assignments(b.values, text.quoted)...)
	case b.model != nil && (len(sets) == 0 || len(b.named) > 0):
		for _, column := range b.model.Mapping.Columns {
			if value, overridden := b.overrides[column.Name]; overridden || b.writes(&column) {
				sets = append(sets, concat(plain(quote(column.Name)+" = "), value.orElse(b.modelValue(column.Name))))
			}
		}
	}
	if b.opaque || slices.Contains(b.named, hole.String()) {
		sets = append(sets, hole)
	}
	return joined(sets, ", ").orElse(hole)
}

func (b *bunChain) writes(column *entity.Column) bool {
	if slices.Contains(b.omitted, column.Name) || b.omitZero && b.field(b.model, column).IsZero() {
		return false
	}
	if len(b.named) > 0 && !slices.Contains(b.named, "*") {
		return slices.Contains(b.named, column.Name)
	}
	return !column.Primary && !marksDeletion(column)
}
