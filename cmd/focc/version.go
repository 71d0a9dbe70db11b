package main

import "runtime/debug"

// version is set by the linker in a release.
var version string

func init() {
	root.Version = version
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		root.Version = info.Main.Version
	}
}
