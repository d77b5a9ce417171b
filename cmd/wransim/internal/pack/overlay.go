package pack

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// methodlessTemplates returns build flags that swap in a text/template which reads fields but calls no methods, and
// writes what they need into a folder. Ebiten's templates need no more. Since a template can otherwise call any
// method by its name, the linker keeps every exported one in the program, and the download is a tenth larger.
//
// It returns no flags for a toolchain where that cannot be done, which gives a larger module that works alike.
func methodlessTemplates(scratch string) ([]string, error) {
	output, err := exec.Command("go", "env", "GOROOT", "GOMODCACHE").Output()
	if err != nil {
		return nil, fmt.Errorf("go env: %w", err)
	}
	root, moduleCache, _ := strings.Cut(string(output), "\n")
	original := filepath.Join(strings.TrimSpace(root), "src", "text", "template", "exec.go")
	source, err := os.ReadFile(original)
	if err != nil {
		return nil, err
	}
	lookup := []byte("ptr.MethodByName(fieldName)")
	// Go refuses an overlay on a toolchain that it has downloaded itself.
	if bytes.Count(source, lookup) != 1 || strings.HasPrefix(original, strings.TrimSpace(moduleCache)) {
		return nil, nil
	}
	replacement := filepath.Join(scratch, "exec.go")
	if err := os.WriteFile(replacement, bytes.Replace(source, lookup, []byte("(reflect.Value{})"), 1), 0o600); err != nil {
		return nil, err
	}
	list, err := json.Marshal(struct{ Replace map[string]string }{map[string]string{original: replacement}})
	if err != nil {
		return nil, err
	}
	overlay := filepath.Join(scratch, "overlay.json")
	return []string{"-overlay", overlay}, os.WriteFile(overlay, list, 0o600)
}
