package bundle

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// The packages that a page must have just one copy of, whatever lock file their importers come from: hooks
// and contexts work only within one copy.
const (
	react          = "react"
	reactDOM       = "react-dom"
	reactRouter    = "react-router"
	reactRouterDOM = "react-router-dom"
)

// reactPair holds the folders of the react and the react-dom that every importer gets. Either may be "".
type reactPair struct {
	react, dom string
	mismatch   error // why react-dom cannot be used
}

func versionIn(folder, name string) string { return readManifest(filepath.Join(folder, name)).Version }

// chooseReact picks the first react-dom that has its react. So a react that came alone, as some library's
// peer, is passed over. One that the user named is not; named maps the direct dependencies to their folders.
func (s *packageSet) chooseReact(named []map[string]string) reactPair {
	var preferred []string
	wanted := ""
	for _, folders := range named {
		for _, name := range []string{react, reactDOM} {
			if folders[name] != "" {
				preferred = append(preferred, folders[name])
			}
		}
		if wanted == "" {
			wanted = folders[react]
		}
	}
	for _, folder := range slices.Concat(preferred, s.folders) {
		if !has(folder, reactDOM) {
			continue
		}
		pair := reactPair{react: s.reactFor(folder), dom: folder}
		if pair.react == "" {
			continue
		}
		if wanted != "" && versionIn(wanted, react) != versionIn(pair.react, react) {
			pair.react = wanted
			pair.mismatch = fmt.Errorf("react is %s, but react-dom is %s", versionIn(wanted, react), versionIn(folder, reactDOM))
		}
		return pair
	}
	return reactPair{react: s.first(react), dom: s.first(reactDOM)}
}

// reactFor returns the folder of the react that goes with a folder's react-dom, or "".
func (s *packageSet) reactFor(folder string) string {
	if own := s.nearest(s.homeOf(folder, reactDOM).dir, react); own != "" {
		return own
	}
	for _, other := range s.folders {
		if has(other, react) && versionIn(other, react) == versionIn(folder, reactDOM) {
			return other
		}
	}
	return ""
}

// shared returns the folder of the page's one copy of a package, or "" if importers keep their own.
func (s *packageSet) shared(name, own string) string {
	switch name {
	case react:
		return s.react.react
	case reactDOM:
		return s.react.dom
	case reactRouter, reactRouterDOM:
		// Another major version of the router has another API.
		if folder := s.router(name); own == "" || major(versionIn(own, name)) == major(versionIn(folder, name)) {
			return folder
		}
	}
	return ""
}

// router is like first, but also sees the react-router that pnpm shows only to its react-router-dom.
func (s *packageSet) router(name string) string {
	for _, folder := range s.folders {
		if has(folder, name) {
			return folder
		}
		if has(folder, reactRouterDOM) {
			if own := s.nearest(s.homeOf(folder, reactRouterDOM).dir, name); own != "" {
				return own
			}
		}
	}
	return ""
}

func major(version string) string {
	number, _, _ := strings.Cut(version, ".")
	return number
}
