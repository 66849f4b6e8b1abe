package chains

import (
	"context"

	"gorm.io/gorm"

	"example.com/fixtures/softdelete/defaults/models"
	"example.com/fixtures/softdelete/defaults/shared"
)

type Service struct {
	db       *gorm.DB
	provider interface {
		Conn(ctx context.Context, fallback *gorm.DB) *gorm.DB
		Restrict(db *gorm.DB) *gorm.DB
		Table(name string, args ...any) *gorm.DB
	}
}

type bookRow struct{ ID int }

func (bookRow) TableName() string { return "books" }

func (s *Service) conn(ctx context.Context) *gorm.DB {
	if tx, ok := ctx.Value(s).(*gorm.DB); ok {
		return tx
	}
	return s.db.WithContext(ctx)
}

func (s *Service) Roots(ctx context.Context, n *int64) {
	s.conn(ctx).Table("books").Count(n)                // want "select from books"
	s.provider.Conn(ctx, s.db).Table("books").Count(n) // want "select from books"
	s.provider.Table("books").Count(n)                 // want "select from books"
	s.provider.Restrict(s.db.Table("books")).Count(n)
	s.db.Transaction(func(tx *gorm.DB) error {
		tx.Table("books").Where("deleted_at IS NULL").Count(n)
		return tx.Table("members").Count(n).Error // want "select from members"
	})
}

func (s *Service) Scopes(n *int64, unknown func(*gorm.DB) *gorm.DB) {
	s.db.Table("books").Scopes(shared.Alive).Count(n)
	s.db.Table("books b").Scopes(shared.Page(2), shared.AliveAs("b")).Count(n)
	s.db.Table("books").Scopes(shared.Page(2)).Count(n) // want "select from books"
	s.db.Table("books").Scopes(unknown).Count(n)
	s.db.Table("books").Scopes(s.visible).Count(n)
	s.db.Table("books").Scopes((*gorm.DB).Unscoped).Count(n)
	shared.With(s.db.Table("books"), shared.Page(2), shared.Alive).Count(n)
	shared.With(s.db.Table("books"), shared.Page(2)).Count(n) // want "select from books"
	shared.With(s.db.Table("books")).Count(n)                 // want "select from books"
	shared.Alive(s.db).Table("books").Count(n)
	s.db.Scopes(func(db *gorm.DB) *gorm.DB { return db.Table("books") }).Count(n) // want "select from books"
}

func (s *Service) visible(db *gorm.DB) *gorm.DB { return shared.Alive(db) }

func (s *Service) Branches(n *int64, all bool, title string) {
	q := s.db.Table("books")
	if !all {
		q = q.Where("deleted_at IS NULL")
	}
	q.Count(n)

	q = s.db.Table("books")
	if all {
		q = q.Unscoped()
	}
	q.Count(n)

	q = s.db.Table("books") // want "select from books"
	if title != "" {
		q = q.Where("title = ?", title)
	}
	q.Count(n)

	q = s.db.Table("books")
	q.Where("deleted_at IS NULL")
	q.Count(n)

	q = s.db.Table("books").Session(&gorm.Session{}) // want "select from books"
	q.Where("deleted_at IS NULL")
	q.Count(n)
}

func withBooks(q *gorm.DB, out *[]models.Member) {
	q.Joins("JOIN books b ON b.member_id = members.id").Find(out)
}

func total(q *gorm.DB) (n int64) {
	q.Count(&n)
	return n
}

func (s *Service) EndedElsewhere(out []models.Member) {
	withBooks(s.db.Where("b.deleted_at IS NULL"), &out)
	total(s.db.Table("books")) // want "select from books"
	total(s.db.Model(&models.Member{}))
}

func (s *Service) Generic(id int) {
	shared.Repository[models.Member]{DB: s.db}.All()
	shared.Repository[models.Member]{DB: s.db}.Remove(id)
	shared.Repository[bookRow]{DB: s.db}.All(shared.Alive)
	shared.Repository[bookRow]{DB: s.db}.All()      // want "select from books"
	shared.Repository[bookRow]{DB: s.db}.Remove(id) // want "hard-delete"
	shared.Erase(s.db, &models.Member{}, id)
	shared.Erase(s.db, &bookRow{}, id) // want "hard-delete"
}

func (s *Service) Entities(n *int64, model any, id string) {
	s.db.Table("api_keys").Count(n)          // want "select from api_keys"
	s.db.Exec("UPDATE people SET name = ''") // want "add a condition on removed_at"
	s.db.Raw("SELECT id FROM people WHERE removed_at IS NULL").Scan(n)
	s.db.Raw("SELECT id FROM flags WHERE is_deleted = 0").Scan(n)
	s.db.Table("fines").Count(n) // want "select from fines"
	s.db.Find(&[]models.Fine{})
	s.db.Delete(&models.Fine{}, 1)
	s.db.Delete(&bookRow{}, id) // want "hard-delete"
	s.db.Table("books").Find(model)
	s.db.Create(&models.Untagged{})
}

type shelf struct {
	ID    int
	Books []bookRow
}

func (s *Service) Associations(out []shelf) {
	s.db.Preload("Books").Find(&out) // want "select from books"
	s.db.Preload("Books", "deleted_at IS NULL").Find(&out)
}

func (s *Service) OnlyRead(n *int64) {
	s.db.Table("branches").Count(n) // want "select from branches"
	s.db.Table("shelves").Count(n)
}
