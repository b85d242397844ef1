// Command relay stands between Bazel 7, which asks for version 2.0 of the remote execution API, and
// buildbox-casd, which serves it but announces 2.1 as its lowest. All else passes through unchanged.
//
// Its argument is the server's UNIX socket. It prints the loopback address that it listens on.
package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httputil"
	"net/url"
	"os"
	"strings"
)

// lowMinorZero is ServerCapabilities{low_api_version: {minor: 0}}. Appended to a message, it merges into it.
var lowMinorZero = []byte{4<<3 | 2, 2, 2 << 3, 0}

func lowerVersion(response *http.Response) error {
	if !strings.HasSuffix(response.Request.URL.Path, "/GetCapabilities") {
		return nil
	}
	const headerSize = 5 // of a gRPC frame: a flag and the message's length
	frame, err := io.ReadAll(response.Body)
	if len(frame) >= headerSize {
		frame = append(frame, lowMinorZero...)
		binary.BigEndian.PutUint32(frame[1:], uint32(len(frame)-headerSize))
	}
	response.Body = io.NopCloser(bytes.NewReader(frame))
	return err
}

func main() {
	var grpc http.Protocols
	grpc.SetUnencryptedHTTP2(true)
	proxy := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: "localhost"})
	proxy.FlushInterval, proxy.ModifyResponse = -1, lowerVersion
	proxy.Transport = &http.Transport{
		Protocols:   &grpc,
		DialContext: func(context.Context, string, string) (net.Conn, error) { return net.Dial("unix", os.Args[1]) },
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(listener.Addr())
	log.Fatal((&http.Server{Handler: proxy, Protocols: &grpc}).Serve(listener))
}
