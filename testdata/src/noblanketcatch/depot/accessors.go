package depot

import (
	"os"
	"strconv"
)

type Sticker interface {
	Bytes() ([]byte, error)
	Proof() ([]byte, error)
	SetWidth(text string) error
	Print(copies int) error
}

type paper struct {
	data  []byte
	width int
}

func (p *paper) Bytes() ([]byte, error) { return p.data, nil }
func (p *paper) Proof() ([]byte, error) { return p.data, nil }
func (p *paper) Print(int) error        { return nil }

func (p *paper) SetWidth(text string) (err error) {
	p.width, err = strconv.Atoi(text)
	return err
}

type framed struct{ Sticker }

func (f framed) Bytes() ([]byte, error) { return f.Sticker.Bytes() }
func (framed) Proof() ([]byte, error)   { return os.ReadFile("proof.png") }
