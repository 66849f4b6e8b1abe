// Package fork stands for a copy of jwt-go under another path.
package fork

type MapClaims map[string]any

func (MapClaims) VerifyAudience(string, bool) bool { return true }
