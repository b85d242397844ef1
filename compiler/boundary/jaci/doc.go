// Package jaci holds the messages of the interface file.
package jaci

//go:generate go build -o protoc-gen-go google.golang.org/protobuf/cmd/protoc-gen-go
//go:generate protoc --plugin=./protoc-gen-go --go_out=. --go_opt=paths=source_relative jaci.proto
//go:generate rm protoc-gen-go
