package main

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/view"
)

func (a *app) filesCommand() *cobra.Command {
	var asJSON bool
	c := &cobra.Command{
		Use:   "files [PATTERN]",
		Short: "List or search the files that simef knows",
		Long: `List the files that simef knows. A file that several directories have is listed for each.

PATTERN is words that say what a file is for, such as voicemail or "home network". It may
also be part of a name, path or clause, in any case or spelling, or anything that decode
takes as FILE. With * or ? it must match a whole name, path or clause.

To learn more of one file, run simef describe.`,
		Example: `  simef files volte
  simef files plmn
  simef files csim/
  simef files 'EXT?'
  simef files usim/5gs --json`,
		ValidArgsFunction: a.completeFile,
		RunE: func(_ *cobra.Command, args []string) error {
			pattern := strings.Join(args, " ")
			entries, err := a.matchFiles(pattern)
			if err != nil {
				return err
			}
			if asJSON {
				err = a.writeFilesJSON(entries)
			} else if len(entries) > 0 {
				err = a.writeFiles(entries)
			}
			if err == nil && len(entries) == 0 {
				return fmt.Errorf("no file matches %q", pattern)
			}
			return err
		},
	}
	c.Flags().BoolVar(&asJSON, "json", false, "write a JSON array with all that simef knows of each file")
	return c
}

// matchFiles returns the entries that match a pattern, in order of path.
func (a *app) matchFiles(pattern string) ([]card.Entry, error) {
	// A glob's * must match slashes too.
	simplify := strings.NewReplacer(".", "", "_", "", "-", "", " ", "", "/", ":").Replace
	glob := simplify(strings.ToLower(pattern))
	if !strings.ContainsAny(glob, "*?[") {
		glob = "*" + glob + "*"
	}
	if _, err := path.Match(glob, ""); err != nil {
		return nil, usagef("%q: %w", pattern, err)
	}
	withPrefix := strings.HasPrefix(strings.TrimPrefix(glob, "*"), "ef")
	exact, _ := a.catalog.Lookup(pattern) // no match leaves it empty
	dir, _ := card.CleanPath(pattern)
	var wanted []string
	if !strings.ContainsAny(pattern, "*?[/") {
		wanted = searchWords(pattern)
	}
	var entries []card.Entry
	for e := range a.catalog.All() {
		texts := append([]string{e.Name, e.Path, e.QualifiedName(), e.Clause}, e.Aliases...)
		if withPrefix {
			texts = append(texts, "EF"+e.Name)
		}
		matches := slices.ContainsFunc(texts, func(text string) bool {
			ok, _ := path.Match(glob, simplify(strings.ToLower(text)))
			return ok
		})
		if matches || isAbout(e, wanted) || e.Path == exact.Path && e.Name == exact.Name || strings.HasPrefix(e.Path, dir+"/") {
			entries = append(entries, e)
		}
	}
	slices.SortFunc(entries, func(x, y card.Entry) int {
		return cmp.Or(cmp.Compare(path.Dir(x.Path), path.Dir(y.Path)), cmp.Compare(x.Path, y.Path), cmp.Compare(x.Name, y.Name))
	})
	return entries, nil
}

// searchWords splits text into words, and gives variants of a word one spelling.
func searchWords(text string) []string {
	respell := strings.NewReplacer("-", "", "'s", "", "center", "centre", "dialing", "dialling", "iz", "is", "phone book", "phonebook", "voice mail", "voicemail")
	return strings.FieldsFunc(respell.Replace(strings.ToLower(text)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// isAbout reports whether a file's name and description have all the words, in the
// singular or plural. A word that is longer than most abbreviations may be the start
// of one, so "roam" finds "roaming" but "ad" does not find "address".
func isAbout(e card.Entry, wanted []string) bool {
	words := searchWords(e.QualifiedName() + " " + e.Description + " " + strings.ReplaceAll(e.Description, "-", " "))
	for _, w := range wanted {
		singular := w
		if len(w) > 3 {
			singular = strings.TrimSuffix(w, "s")
		}
		if !slices.ContainsFunc(words, func(word string) bool {
			return word == w || word == singular || word == w+"s" || len(singular) > 3 && strings.HasPrefix(word, singular)
		}) {
			return false
		}
	}
	return len(wanted) > 0
}

func (a *app) writeFiles(entries []card.Entry) error {
	rows := [][]string{{"path", "name", "structure", "sfi", "clause", "description"}}
	for _, e := range entries {
		rows = append(rows, []string{e.Path, e.Name, string(e.Structure), cmp.Or(e.SFI.String(), "-"), e.Clause, e.Description})
	}
	return view.Grid(a.stdout, rows)
}

// fileJSON is one element of the output of files --json.
type fileJSON struct {
	Path, Name, Structure, SFI, Clause string

	QualifiedName string
	Description   string   `json:"description,omitempty"`
	Aliases       []string `json:"aliases,omitempty"`
	Size          struct {
		Min  int
		Max  int `json:"max,omitempty"`
		Step int `json:"step,omitempty"`
	}
	Access struct {
		Read       string `json:"read,omitempty"`
		Update     string `json:"update,omitempty"`
		Deactivate string `json:"deactivate,omitempty"`
		Activate   string `json:"activate,omitempty"`
		Increase   string `json:"increase,omitempty"`
	}
	Mandatory   bool            `json:"mandatory,omitempty"`
	RequiredBy  [][]serviceJSON `json:"required_by,omitempty"`
	Default     string          `json:"default,omitempty"`
	Secret      bool            `json:"secret,omitempty"`
	Unconfirmed []string        `json:"unconfirmed,omitempty"`
	Unparsed    []string        `json:"unparsed,omitempty"`
}

type serviceJSON struct {
	Table       string
	Number      int
	Unavailable bool `json:"unavailable,omitempty"`
}

func (a *app) writeFilesJSON(entries []card.Entry) error {
	list := jsonx.NewArray()
	for _, e := range entries {
		f := fileJSON{
			Path: e.Path, Name: e.Name, Structure: string(e.Structure), SFI: e.SFI.String(), Clause: e.Clause,
			QualifiedName: e.QualifiedName(), Description: e.Description,
			Aliases: e.Aliases, Mandatory: e.Mandatory, Default: string(e.Default),
			Secret: e.Secret, Unconfirmed: e.Unconfirmed, Unparsed: e.Unparsed,
		}
		f.Size.Min, f.Size.Max, f.Size.Step = e.Size.Min, e.Size.Max, e.Size.Step
		f.Access.Read, f.Access.Update = string(e.Access.Read), string(e.Access.Update)
		f.Access.Deactivate, f.Access.Activate = string(e.Access.Deactivate), string(e.Access.Activate)
		f.Access.Increase = string(e.Access.Increase)
		for _, requirement := range e.RequiredBy {
			services := make([]serviceJSON, len(requirement))
			for i, s := range requirement {
				services[i] = serviceJSON(s)
			}
			f.RequiredBy = append(f.RequiredBy, services)
		}
		n, err := jsonx.Tree(f, false)
		if err != nil {
			return err
		}
		list.Items = append(list.Items, n)
	}
	return a.writeJSON(list)
}
