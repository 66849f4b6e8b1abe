package entity

import (
	"reflect"
	"strings"
)

// options holds the settings of a struct tag. Keys are in lower case, without underscores.
type options map[string]string

func (o options) has(key string) bool {
	value, ok := o[key]
	return ok && value != "false"
}

func (o options) add(setting string) {
	key, value, _ := strings.Cut(setting, ":")
	o[fold(strings.TrimSpace(key))] = strings.TrimSpace(value)
}

// fold makes DeletedAt, deletedAt and deleted_at one word.
func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func gormTag(tag reflect.StructTag) options {
	o := options{}
	// Version 1 reads the sql key too.
	for setting := range strings.SplitSeq(tag.Get("sql")+";"+tag.Get("gorm"), ";") {
		o.add(setting)
	}
	return o
}

// bunTag files the leading name under "".
func bunTag(tag reflect.StructTag) options {
	o := options{}
	for i, setting := range strings.Split(tag.Get("bun"), ",") {
		if i == 0 && !strings.Contains(setting, ":") {
			o[""] = strings.TrimSpace(setting)
		} else if setting != "" {
			o.add(setting)
		}
	}
	return o
}

func dbTag(tag reflect.StructTag) string {
	name, _, _ := strings.Cut(tag.Get("db"), ",")
	return name
}
