package toolchain

import (
	"bytes"
	"os"
	"strconv"
	"strings"

	"rules_jac/compiler/driver/scratch"
)

// Archive writes a static library.
func (tc *Toolchain) Archive(archive string, objects []string) error {
	return scratch.With(func(temp string) error {
		members, err := responseFile(temp, objects)
		if err != nil {
			return err
		}
		return tc.Zig.Run(append(tc.Target.Ar(archive), "--rsp-quoting=posix", members)...)
	})
}

// archiveMembers returns the objects in an archive of the GNU or the BSD kind. "ar x" would lose those that share a name.
func archiveMembers(file string) (members [][]byte, err error) {
	const headerSize, nameEnd, sizeStart, sizeEnd = 60, 16, 48, 58
	malformed := &Failure{Tool: "the link", Output: file + " is not an archive that holds its objects"}
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, &Failure{Tool: "the link", Output: err.Error()}
	}
	data, ok := bytes.CutPrefix(data, []byte("!<arch>\n"))
	if !ok {
		return nil, malformed
	}
	for len(data) >= headerSize {
		name := strings.TrimSpace(string(data[:nameEnd]))
		size, err := strconv.Atoi(strings.TrimSpace(string(data[sizeStart:sizeEnd])))
		if data = data[headerSize:]; err != nil || size < 0 || size > len(data) {
			return nil, malformed
		}
		member := data[:size]
		data = data[min(size+size%2, len(data)):]
		if digits, long := strings.CutPrefix(name, "#1/"); long { // BSD puts a long name before the contents
			length, err := strconv.Atoi(digits)
			if err != nil || length < 0 || length > size {
				return nil, malformed
			}
			name, member = string(member[:length]), member[length:]
		}
		if isIndex := name == "/" || name == "//" || name == "/SYM64/" || strings.HasPrefix(name, "__.SYMDEF"); !isIndex {
			members = append(members, member)
		}
	}
	return members, nil
}
