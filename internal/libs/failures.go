package libs

import (
	"strings"

	"github.com/platformlint/platformlint/internal/symbol"
)

// Failure says what the error of a library's function means.
type Failure uint8

// The meanings of an error. The zero value is an ordinary failure.
const (
	// FailsNever cannot fail in practice.
	FailsNever Failure = iota + 1
	// FailsOnVariableInput cannot fail in practice when its string arguments are constants.
	FailsOnVariableInput
	// FailsUnlessExiting parses flags, and returns no error if its set was made to exit.
	FailsUnlessExiting
	// FailsWithItsReader fails when the reader does that it is given or built on.
	FailsWithItsReader
	// FailsAsProbe only answers "no".
	FailsAsProbe
	// FailsInCleanup leaves its caller nothing to do.
	FailsInCleanup
	// FailsInDecoding reads its first argument into its last.
	FailsInDecoding
	// FailsInMarshalling fails only for some types of its first argument.
	FailsInMarshalling
	// FailsLocally does no I/O, although it takes a context or belongs to a library that does.
	FailsLocally
	// FailsInIO talks to another machine.
	FailsInIO
	// FailsByDesign makes an error, or returns one that it was given.
	FailsByDesign
	// FailsInResponding writes the HTTP response of its receiver.
	FailsInResponding
	// FailsAndAnswers has answered the request by the time that it returns an error.
	FailsAndAnswers
)

const (
	ginContext   = "github.com/gin-gonic/gin.Context"
	echoContext  = "github.com/labstack/echo.Context"
	fiberContext = "github.com/gofiber/fiber.Ctx"

	kafkaSettings = "github.com/confluentinc/confluent-kafka-go/kafka.ConfigMap"

	flagGetters = "GetBool GetBoolSlice GetBytesBase64 GetBytesHex GetCount GetDuration GetDurationSlice GetFloat32 GetFloat64 GetIP " +
		"GetInt GetInt32 GetInt64 GetInt64Slice GetIntSlice GetString GetStringArray GetStringSlice GetStringToInt GetStringToString " +
		"GetUint GetUint16 GetUint32 GetUint64 GetUintSlice"
)

// Failures holds the functions whose error is not an ordinary one.
var Failures = tabulate(map[Failure]members{
	FailsNever: {
		"compress/flate":                             "NewWriter",
		"compress/gzip":                              "NewWriterLevel",
		"database/sql.Rows":                          "ColumnTypes Columns",
		"encoding/json.RawMessage":                   "MarshalJSON",
		"bytes.Buffer":                               "Read ReadByte ReadBytes ReadRune ReadString UnreadByte UnreadRune",
		"bytes.Reader":                               "Read ReadByte ReadRune Seek",
		"context":                                    "Cause",
		"context.Context":                            "Err",
		"crypto/rand":                                "Int Prime Read",
		"database/sql.Result":                        "LastInsertId RowsAffected",
		"flag":                                       "Set",
		kafkaSettings:                                "SetKey",
		"github.com/google/uuid":                     "NewRandom NewUUID NewV6 NewV7",
		"github.com/jinzhu/copier":                   "Copy CopyWithOption",
		"github.com/spf13/cobra":                     "MarkFlagRequired",
		"github.com/spf13/cobra.Command":             "MarkFlagDirname MarkFlagFilename MarkFlagRequired MarkPersistentFlagFilename MarkPersistentFlagRequired RegisterFlagCompletionFunc",
		"github.com/spf13/pflag.FlagSet":             flagGetters + " MarkDeprecated MarkHidden",
		"github.com/spf13/viper":                     "BindEnv BindPFlag BindPFlags",
		"github.com/spf13/viper.Viper":               "BindEnv BindPFlag BindPFlags",
		"golang.org/x/exp/rand":                      "Read",
		"gorm.io/gorm.DB":                            "DB",
		"gorm.io/gorm.Statement":                     "Parse",
		"github.com/golang-jwt/jwt.RegisteredClaims": "GetAudience GetExpirationTime GetIssuedAt GetIssuer GetNotBefore GetSubject",
		"math/rand":                                  "Read",
		"math/rand.Rand":                             "Read",
		"net/http/cookiejar":                         "New",
		"os":                                         "Executable Getwd Hostname Setenv Unsetenv",
		"os/exec.Cmd":                                "StderrPipe StdinPipe StdoutPipe",
		"path/filepath":                              "Abs",
		"strings.Reader":                             "Read ReadByte ReadRune Seek",
	},
	FailsOnVariableInput: {
		"github.com/go-playground/validator.Validate": "RegisterValidation RegisterValidationCtx",
		"encoding/base64.Encoding":                    "DecodeString",
		"encoding/hex":                                "DecodeString",
		"github.com/robfig/cron.Cron":                 "AddFunc AddJob",
		"html/template.Template":                      "Parse",
		"text/template.Template":                      "Parse",
		"github.com/containerd/log":                   "SetFormat SetLevel",
		"io/fs":                                       "Sub",
		"mime":                                        "AddExtensionType",
		"net/http":                                    "NewRequest NewRequestWithContext",
		"regexp":                                      "Compile CompilePOSIX",
	},
	FailsUnlessExiting: {
		"flag.FlagSet":                   "Parse",
		"github.com/spf13/pflag.FlagSet": "Parse",
	},
	FailsWithItsReader: {
		"bufio.Reader": "ReadBytes ReadLine ReadString",
		"io":           "ReadAtLeast ReadFull",
	},
	FailsAsProbe: {
		"archive/zip.Reader":            "Open",
		"embed.FS":                      "Open ReadDir ReadFile",
		"bufio.Reader":                  "Peek",
		"crypto/x509":                   "SystemCertPool",
		"crypto/x509.Certificate":       "VerifyHostname",
		"github.com/joho/godotenv":      "Load Overload",
		"go.uber.org/zap.AtomicLevel":   "UnmarshalText",
		"go.uber.org/zap/zapcore.Level": "Set UnmarshalText",
		"golang.org/x/term":             "GetSize ReadPassword",
		"log/slog.Level":                "UnmarshalText",
		"log/slog.LevelVar":             "UnmarshalText",
		echoContext:                     "Cookie",
		fiberContext:                    "ParamsInt",
		ginContext:                      "Cookie",
		"fmt":                           "Scan Scanf Scanln Sscan Sscanf Sscanln",
		"github.com/google/uuid":        "FromBytes Parse ParseBytes Validate",
		"io/fs":                         "Glob Stat",
		"io/fs.DirEntry":                "Info",
		"mime":                          "ExtensionsByType ParseMediaType",
		"net":                           "ParseCIDR ParseMAC SplitHostPort",
		"net/http":                      "ParseTime",
		"net/http.Request":              "Cookie",
		"net/mail":                      "ParseAddress ParseAddressList",
		"net/netip":                     "ParseAddr ParseAddrPort ParsePrefix",
		"net/url":                       "JoinPath Parse ParseQuery ParseRequestURI PathUnescape QueryUnescape",
		"net/url.URL":                   "Parse",
		"encoding/json.Number":          "Float64 Int64",
		"os":                            "FindProcess Lstat Readlink Stat UserCacheDir UserConfigDir UserHomeDir",
		"os.File":                       "Stat",
		"os/exec":                       "LookPath",
		"path":                          "Match",
		"path/filepath":                 "EvalSymlinks Glob Match Rel",
		"regexp":                        "Match MatchReader MatchString",
		"strconv":                       "Atoi ParseBool ParseComplex ParseFloat ParseInt ParseUint QuotedPrefix Unquote UnquoteChar",
		"time":                          "LoadLocation Parse ParseDuration ParseInLocation",
	},
	FailsInCleanup: {
		"github.com/nats-io/nats.go.Conn":         "Drain",
		"github.com/nats-io/nats.go.Subscription": "Drain",
		"go.uber.org/zap.Logger":                  "Sync",
		"go.uber.org/zap.SugaredLogger":           "Sync",
		"os":                                      "Remove RemoveAll",
		"os.Process":                              "Kill Release Signal",
	},
	FailsInDecoding: {
		"encoding/json": "Unmarshal",
		"encoding/xml":  "Unmarshal",
	},
	FailsInMarshalling: {
		"encoding/json": "Marshal MarshalIndent",
	},
	FailsLocally: {
		"database/sql":                                   "Open",
		"github.com/jackc/pgx":                           "ParseConfig",
		"github.com/jmoiron/sqlx":                        "In Named Open",
		"github.com/jackc/pgx/pgxpool":                   "ParseConfig",
		"github.com/go-playground/validator.Validate":    "StructCtx StructExceptCtx StructPartialCtx VarCtx",
		"github.com/coreos/go-oidc/oidc.IDTokenVerifier": "Verify",
	},
	FailsInIO: {
		"crypto/tls":            "Dial DialWithDialer",
		"net":                   "Dial DialTCP DialTimeout DialUDP LookupAddr LookupCNAME LookupHost LookupIP LookupMX LookupNS LookupSRV LookupTXT",
		"net.Conn":              "Read Write",
		"net.Dialer":            "Dial",
		"net/http":              "Get Head Post PostForm",
		"net/http.Client":       "Do Get Head Post PostForm",
		"net/http.RoundTripper": "RoundTrip",
	},
	FailsByDesign: {
		"errors":                        "Join New Unwrap",
		"fmt":                           "Errorf",
		"github.com/pkg/errors":         "Cause Errorf New WithMessage WithMessagef WithStack Wrap Wrapf",
		"google.golang.org/grpc/status": "Error ErrorProto Errorf",
		"google.golang.org/grpc/internal/status.Status": "Err",
	},
	FailsInResponding: {
		echoContext:                   "Attachment Blob File HTML HTMLBlob Inline JSON JSONBlob JSONP JSONPBlob JSONPretty NoContent Redirect Render Stream String XML XMLBlob XMLPretty",
		fiberContext:                  "Download Format JSON JSONP Redirect RedirectBack RedirectToRoute Render Send SendFile SendStatus SendStream SendString Write WriteString Writef XML",
		"net/http.ResponseController": "Flush",
		// Like a response, a websocket fails when its peer has gone.
		"github.com/gorilla/websocket.Conn": "NextReader NextWriter ReadJSON ReadMessage WriteControl WriteJSON WriteMessage",
	},
	FailsAndAnswers: {
		ginContext: "Abort AbortWithError AbortWithStatus AbortWithStatusJSON Bind BindHeader BindJSON BindPlain BindQuery BindTOML BindUri BindWith BindXML BindYAML MustBindWith",
		"net/http": "Error NotFound Redirect",
	},
})

// NilWrappers return nil when their first argument is nil.
var NilWrappers = setOf(members{
	"github.com/pkg/errors": "WithMessage WithMessagef WithStack Wrap Wrapf",
})

// Questions ask whether a file is there or a value is valid. Under "if err == nil", with no result kept, they are probes.
var Questions = setOf(members{
	"github.com/go-playground/validator.Validate": "Var",
	"github.com/spf13/viper":                      "MergeInConfig ReadInConfig",
	"github.com/spf13/viper.Viper":                "MergeInConfig ReadInConfig",
	"io/fs.FS":                                    "Open",
	"net/http.FileSystem":                         "Open",
})

// Exits never return.
var Exits = setOf(members{
	"log":        "Fatal Fatalf Fatalln Panic Panicf Panicln",
	"log.Logger": "Fatal Fatalf Fatalln Panic Panicf Panicln",
	"os":         "Exit",
	"runtime":    "Goexit",
})

// StackDumps record where a panic came from.
var StackDumps = setOf(members{
	"go.uber.org/zap": "Stack StackSkip",
	"runtime":         "Stack",
	"runtime/debug":   "PrintStack Stack",
})

// ErrorCarriers are the types that hold the outcome of a call in a field named Error.
var ErrorCarriers = setOf(members{"gorm.io/gorm": "DB", "github.com/jinzhu/gorm": "DB"})

// CarrierFinishers run a statement and leave its error in the carrier that they return.
var CarrierFinishers = setOf(members{
	"gorm.io/gorm.DB": "Commit Count Create CreateInBatches Delete Exec Find FindInBatches First FirstOrCreate FirstOrInit " +
		"Last Pluck Rollback RollbackTo Save SavePoint Scan Take Update UpdateColumn UpdateColumns Updates",
	"github.com/jinzhu/gorm.DB": "AutoMigrate Commit Count Create CreateTable Delete DropTable Exec Find First FirstOrCreate " +
		"FirstOrInit Last Pluck Related Rollback Save Scan Take Update UpdateColumn UpdateColumns Updates",
})

// Replies are the types that only a server's answer yields.
var Replies = setOf(members{
	"database/sql":            "Result Rows Stmt Tx",
	"github.com/jmoiron/sqlx": "Rows Stmt Tx",
	"net/http":                "Response",
})

// networkClients are the libraries, besides brokers and databases, whose calls go over the network.
var networkClients = []string{
	"net/rpc", "net/smtp", "github.com/bradfitz/gomemcache", "github.com/go-ldap/ldap", "github.com/go-redis/redis",
	"github.com/go-resty/resty", "github.com/gocql/gocql", "github.com/gomodule/redigo", "github.com/redis/go-redis",
	"go.mongodb.org/mongo-driver/mongo",
}

// DoesIO reports whether the package is a client of a database, a broker or another server.
func DoesIO(importPath string) bool {
	if library, ok := Find(importPath); ok {
		return library.Domain&(Broker|Database) != 0
	}
	path := symbol.Unversioned(importPath) + "/"
	for _, client := range networkClients {
		if strings.HasPrefix(path, client+"/") {
			return true
		}
	}
	return false
}

// ForgivesInput reports whether the package is a parser that accepts any text, as HTML's must.
func ForgivesInput(importPath string) bool {
	return importPath == "golang.org/x/net/html" || importPath == "github.com/PuerkitoBio/goquery"
}

// members maps a package or a type to names within it, separated by spaces.
type members map[string]string

func tabulate[Row comparable](groups map[Row]members) Table[Row] {
	table := Table[Row]{}
	for row, group := range groups {
		for owner, names := range group {
			for name := range strings.FieldsSeq(names) {
				table[owner+"."+name] = row
			}
		}
	}
	return table
}

func setOf(group members) Table[bool] { return tabulate(map[bool]members{true: group}) }
