package entity

import "testing"

func TestDefaultTableNames(t *testing.T) {
	for _, test := range []struct{ name, gorm, bun string }{
		{"Person", "people", "people"},
		{"Company", "companies", "companies"},
		{"APIKey", "api_keys", "api_keys"},
		{"UserIP", "user_ips", "user_ips"},
		{"OAuthToken", "o_auth_tokens", "o_auth_tokens"},
		{"HTTPURLRule", "http_url_rules", "httpurl_rules"},
		{"PlanB", "plan_bs", "planbs"},
	} {
		s := &Struct{Name: test.name}
		if gorm, bun := s.Map(GORM).Table, s.Map(Bun).Table; gorm != test.gorm || bun != test.bun {
			t.Errorf("%s is %s in GORM and %s in bun, want %s and %s", test.name, gorm, bun, test.gorm, test.bun)
		}
	}
}
