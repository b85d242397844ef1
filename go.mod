module rules_jac

go 1.25.0

require (
	github.com/evanw/esbuild v0.28.2
	github.com/llir/llvm v0.3.6
	github.com/tetratelabs/wazero v1.12.0
	golang.org/x/text v0.26.0
	google.golang.org/protobuf v1.36.12
)

require (
	github.com/bazelbuild/bazel-gazelle v0.47.0
	github.com/bazelbuild/buildtools v0.0.0-20250930140053-2eb4fccefb52
	github.com/bazelbuild/rules_go v0.60.0
	github.com/bmatcuk/doublestar/v4 v4.9.1
	github.com/google/go-cmp v0.7.0 // indirect
	github.com/mewmew/float v0.0.0-20201204173432-505706aa38fa // indirect
	github.com/pkg/errors v0.9.1 // indirect
	github.com/pmezard/go-difflib v1.0.0 // indirect
	golang.org/x/mod v0.25.0 // indirect
	golang.org/x/sync v0.15.0 // indirect
	golang.org/x/sys v0.44.0 // indirect
	golang.org/x/tools v0.34.0 // indirect
	golang.org/x/tools/go/vcs v0.1.0-deprecated // indirect
)

tool (
	github.com/bazelbuild/bazel-gazelle/cmd/gazelle
	github.com/bazelbuild/rules_go/go/tools/gopackagesdriver
)
