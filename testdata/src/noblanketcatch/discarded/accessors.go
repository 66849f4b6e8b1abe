package discarded

import (
	"database/sql"
	"os/exec"
	"time"

	"github.com/Masterminds/squirrel"
	"github.com/gofrs/uuid"
	"github.com/lestrrat-go/jwx/v2/jwt"

	"example.com/fixtures/noblanketcatch/depot"
)

func throughAnInterface(s depot.Sticker) {
	s.Bytes()
	s.SetWidth("10")
	s.Proof()  // want "noblanketcatch/discarded"
	s.Print(1) // want "noblanketcatch/discarded"
}

func ofLibraries(token jwt.Token, text string) {
	token.Set(jwt.SubjectKey, text)
	uuid.NewV4()
	uuid.FromString(text)
	squirrel.Select("id").From("parcels").ToSql()
}

func runWithASetter(s depot.Sticker) { // want +1 "errors of 2 calls on s"
	_ = s.Print(1)
	_ = s.SetWidth("10")
	_ = s.Print(2)
}

type colour interface {
	Println(args ...any) (int, error)
}

type files interface {
	MkdirAll(path string) error
	Remove(path string) error
}

func likeTheStandardOnes(red colour, disk files, cmd *exec.Cmd, seen *sql.NullTime) {
	red.Println("late")
	disk.Remove("label.png")
	disk.MkdirAll("labels") // want "noblanketcatch/discarded"
	cmd.StdoutPipe()
	seen.Scan(time.Now())
}
