// Package request holds a message that was copied from its entity, tags and all.
package request

type ChangePlate struct {
	ID    int    `gorm:"primaryKey"`
	Plate string `json:"plate"`
}

type LeaveRequest struct { // want "entity LeaveRequest"
	ID   int `gorm:"primaryKey"`
	Days int `json:"days"`
}
