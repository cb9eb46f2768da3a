package main

import (
	"flag"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ust"
)

var update = flag.Bool("update", false, "make template.json again")

func sampleTemplate(t *testing.T) *card.Card {
	t.Helper()
	c, err := card.NewUSIM(nil, ust.Of(ust.LocalPhonebook, ust.MSISDN, ust.AlwaysSet))
	require.NoError(t, err)
	require.NoError(t, c.SetIMSI("001010000000001"))
	require.NoError(t, card.Put(c, ef.ICCID{Digits: bcd.MustParse("8900101123456789990")}))
	require.NoError(t, c.SetField("ACC", 0, "classes", "[1]"))
	book, err := phonebook.Open(c, "")
	require.NoError(t, err)
	_, err = book.Add(phonebook.Entry{Name: "Support", Number: phonebook.Number{Text: "+12025550199"}})
	require.NoError(t, err)
	return c
}

func TestSampleTemplateIsValid(t *testing.T) {
	if *update {
		require.NoError(t, sampleTemplate(t).Save("template.json"))
	}
	c, err := card.Load("template.json", nil)
	require.NoError(t, err)
	assert.Empty(t, check.Card(c, check.Options{}))
}

func TestTemplateErrorsAreToldOnce(t *testing.T) {
	c, dir := sampleTemplate(t), t.TempDir()
	require.NoError(t, c.Remove("ACC"))
	name := filepath.Join(dir, "template.json")
	require.NoError(t, c.Save(name))

	code, stdout, stderr := personalise(name, "subscribers.csv", dir)
	assert.Equal(t, 1, code)
	assert.Empty(t, stdout)
	assert.Equal(t, 1, strings.Count(stderr, "EF.ACC"), stderr)

	code, stdout, stderr = personalise("--allow-template-errors", name, "subscribers.csv", dir)
	assert.Zero(t, code)
	assert.Equal(t, 3, strings.Count(stdout, "\n"))
	assert.Equal(t, 1, strings.Count(stderr, "EF.ACC"), stderr)
}
