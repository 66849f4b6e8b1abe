package claim

type Name string

const (
	Role           = "role"
	Plan    Name   = "plan"
	Twice          = "twice"
	Tenant  string = "tenant"
	private        = "private"
)
