package main

import (
	"go/ast"
	"regexp"
	"strings"
	"unicode"
)

var (
	docLink = regexp.MustCompile(`\[\*?(?:[\w./]+/)?([A-Za-z][\w.]*)\]`)
	// citation is a document or a clause in brackets: "(TS 31.102 4.2.5)", "(5.2.1)".
	citation    = regexp.MustCompile(` \((?:[A-Z][\w.-]* |\d+ )*(?:TS \d|\d+\.\d|[A-Z]\.S\d|clause |[Aa]nnex )[^()]*\)`)
	sentenceEnd = regexp.MustCompile(`\.( |$)`)
	// fileNaming is what follows the type's name before the comment says what the file is for.
	fileNaming = regexp.MustCompile(`^is (?:a record of )?(?:EF [^ ,]+(?: of [^,]+)?|an? [^,]+ file), (?:which says |which is )?|^is `)
)

// prose returns a comment as one line, with doc links as plain names.
func prose(comment *ast.CommentGroup) string {
	return docLink.ReplaceAllString(strings.Join(strings.Fields(comment.Text()), " "), "$1")
}

// description returns what the first sentence of a file type's comment says the file is
// for. From "SPN is EF SPN, the provider's name (TS 31.102 4.2.12)." that is "The
// provider's name".
func description(typeName, comment string) string {
	text := citation.ReplaceAllString(comment, "")
	if end := sentenceEnd.FindStringIndex(text); end != nil {
		text = text[:end[0]]
	}
	if rest, ok := strings.CutPrefix(text, typeName+" "); ok {
		text = fileNaming.ReplaceAllString(rest, "")
	}
	return capitalise(text)
}

// capitalise leaves a first word such as eMLPP as it is.
func capitalise(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if word == "" || strings.ContainsFunc(word, unicode.IsUpper) {
		return text
	}
	letters := []rune(text)
	letters[0] = unicode.ToUpper(letters[0])
	return string(letters)
}
