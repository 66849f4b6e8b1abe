package claim

type (
	Name  string
	Scope string
)

const Billing Scope = "billing"

const (
	Role             = "role"
	Plan      Name   = "plan"
	Twice            = "twice"
	Tenant    string = "tenant"
	RoleOwner        = "owner"
	private          = "private"
)
