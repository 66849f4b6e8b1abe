package names

const (
	Shared = "user_id"
	Unused = "org_id"
)
