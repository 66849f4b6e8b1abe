package libs

// Write says where a function's output goes.
type Write uint8

// The ways to write.
const (
	// WritesToStdout prints.
	WritesToStdout Write = iota + 1
	// PrintsToArgument prints to its first argument.
	PrintsToArgument
	// WritesToArgument fails when its first argument does.
	WritesToArgument
	// RendersToArgument writes to its first argument, and has failures of its own.
	RendersToArgument
	// WritesToBuffer keeps its error for the Flush that must follow.
	WritesToBuffer
)

// Writes holds the functions that write, other than the methods of a destination itself.
var Writes = tabulate(map[Write]members{
	WritesToStdout: {
		"fmt":                            "Print Printf Println",
		"go/ast":                         "Print",
		"log":                            "Output",
		"log.Logger":                     "Output",
		"net/http/httputil":              "DumpRequest DumpRequestOut DumpResponse",
		"github.com/spf13/cobra.Command": "Help Usage",
	},
	PrintsToArgument: {"fmt": "Fprint Fprintf Fprintln"},
	WritesToArgument: {
		"encoding/binary": "Write",
		"encoding/pem":    "Encode",
		"encoding/xml":    "EscapeText",
		"io":              "Copy CopyBuffer CopyN WriteString",
	},
	RendersToArgument: {
		"html/template.Template": "Execute ExecuteTemplate",
		"text/template.Template": "Execute ExecuteTemplate",
	},
})

// Destination says what becomes of the bytes that a writer is given.
type Destination uint8

// The destinations. The zero value is an unknown one.
const (
	// ToMemory cannot fail.
	ToMemory Destination = iota + 1
	// ToConsole has nowhere to report a failure.
	ToConsole
	// ToResponse fails when the client has gone.
	ToResponse
	// ToOutside is a file or a connection.
	ToOutside
)

// Destinations holds types of writer, and the variables and functions that yield one.
var Destinations = tabulate(map[Destination]members{
	ToMemory: {
		"bytes":        "Buffer",
		"fmt":          "State",
		"hash":         "Hash Hash32 Hash64",
		"hash/maphash": "Hash",
		"io":           "Discard",
		"io/ioutil":    "Discard",
		"strings":      "Builder",
	},
	ToConsole: {
		"log":                            "Writer",
		"log.Logger":                     "Writer",
		"flag.FlagSet":                   "Output",
		"github.com/spf13/cobra.Command": "ErrOrStderr OutOrStderr OutOrStdout",
		"os":                             "Stderr Stdout",
		"text/tabwriter":                 "Writer",
	},
	ToOutside: {
		"net": "Conn TCPConn UDPConn UnixConn",
		"os":  "File",
	},
})
