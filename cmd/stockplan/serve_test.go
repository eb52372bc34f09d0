package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"maps"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// quotaPlan has nothing random, so that every number on its page can be worked out by hand.
const quotaPlan = `plan { title = "Quota" }
variable "tac" {
  description = "Tonnes a <year>"
  default     = 100
}
variable "shares" { default = "shares.csv" }
table "shares" { file = var.shares }
output "answer" { value = "${var.tac * sum(table.shares.share)} allotted" }
`

// slowProjection gives a plan one random simulation. It takes minutes if it has millions of trajectories.
const slowProjection = `
stock "s" {
  ages       = seq(1, 40)
  plus_group = true
  year       = 2030
  numbers    = 100
  weight     = 1
  maturity   = 1
}
mortality "m" { m = lognormal({ mean = 0.2, cv = 0.1 }) }
recruitment "r" {
  constant { recruits = 100 }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2040
}
`

// A served is a folder, and the command serve that runs on it until the test ends.
type served struct {
	t            testing.TB
	dir, address string
}

func quotaFolder(t testing.TB) served {
	s := served{t: t, dir: filepath.Join(t.TempDir(), "the plan")}
	s.save("plan.hcl", quotaPlan)
	s.save("shares.csv", "share\n1\n2\n")
	return s
}

func (s served) start(flags ...string) served {
	ctx, stop := context.WithCancel(context.Background())
	stdout, printed := io.Pipe()
	ended := make(chan exitCode)
	var messages strings.Builder
	go func() {
		args := append([]string{"serve", s.dir}, flags...)
		code := execute(ctx, args, &terminal{stdout: printed, stderr: &messages})
		printed.Close()
		ended <- code
	}()
	s.t.Cleanup(func() {
		stop()
		if code := <-ended; code != exitInterrupted {
			s.t.Errorf("exit code %d: %s", code, &messages)
		}
	})
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil || !strings.HasPrefix(line, "http://127.0.0.1:") {
		s.t.Fatalf("the command printed %q: %v", line, err)
	}
	s.address = strings.TrimSpace(line)
	return s
}

// save writes a file as many editors do: under another name, and then by renaming.
func (s served) save(name, content string) {
	s.t.Helper()
	path := filepath.Join(s.dir, name)
	s.check(os.MkdirAll(filepath.Dir(path), 0o777))
	s.check(os.WriteFile(path+"~", []byte(content), 0o666))
	s.check(os.Rename(path+"~", path))
}

func (s served) check(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s served) commit() {
	s.t.Helper()
	if _, err := exec.LookPath("git"); err != nil {
		s.t.Skip("git is not on the PATH")
	}
	for _, args := range []string{"init -q", "add .", "-c user.name=a -c user.email=a@example.org commit -qm plan"} {
		git := exec.Command("git", strings.Fields(args)...)
		git.Dir = s.dir
		git.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
		if output, err := git.CombinedOutput(); err != nil {
			s.t.Fatalf("git %s: %v: %s", args, err, output)
		}
	}
}

func (s served) get(path string) string {
	s.t.Helper()
	response, err := http.Get(s.address + path)
	s.check(err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	s.check(err)
	return string(body)
}

var markup = regexp.MustCompile(`(\s|<[^>]*>)+`)

func textOf(page string) string { return html.UnescapeString(markup.ReplaceAllString(page, " ")) }

// shows loads a page until its work is done, checks that its text has some phrases in order, and gives that text.
func (s served) shows(query string, phrases ...string) string {
	s.t.Helper()
	page := s.get("?" + query)
	for strings.Contains(page, "preview-working") {
		page = s.get("?" + query)
	}
	rest := textOf(page)
	for _, phrase := range phrases {
		var found bool
		if _, rest, found = strings.Cut(rest, phrase); !found {
			s.t.Fatalf("the page ?%s lacks %q, or has it too early:\n%s", query, phrase, textOf(page))
		}
	}
	return textOf(page)
}

// follow asks for news as the page's script does, until a part of the page passes a test.
// It keeps the tags of the parts that it has been sent.
func (s served) follow(tags url.Values, part string, passes func(html string) bool) {
	s.t.Helper()
	for began := time.Now(); time.Since(began) < time.Minute; {
		var news struct {
			Parts map[string]struct{ HTML, Tag string }
		}
		s.check(json.Unmarshal([]byte(s.get("news?"+tags.Encode())), &news))
		for name, sent := range news.Parts {
			tags.Set("has."+name, sent.Tag)
		}
		if sent, ok := news.Parts[part]; ok && passes(sent.HTML) {
			return
		}
	}
	s.t.Fatalf("the page's %s never came", part)
}

func having(phrase string) func(string) bool {
	return func(html string) bool { return strings.Contains(html, phrase) }
}

func TestServeFollowsEveryFileThatThePlanReads(t *testing.T) {
	s := quotaFolder(t)
	s.save("../set.vars.hcl", "tac = 10\n")
	s = s.start("--var-file", filepath.Join(s.dir, "../set.vars.hcl"))
	s.shows("", "tac Tonnes a <year> From the command line: 10", "Default: shares.csv", "30 allotted")

	s.check(os.WriteFile(filepath.Join(s.dir, "shares.csv"), []byte("share\n1\n4\n"), 0o666)) // of the same size
	s.shows("", "50 allotted")
	s.save("../set.vars.hcl", "tac = 20\nshares = \"../far/away.csv\"\n")
	s.shows("", "There is no file", "last good results", "50 allotted")
	s.save("../far/away.csv", "share\n7\n")
	s.shows("", "Up to date", "140 allotted")
	s.save("more.hcl", `output "more" { value = "a new file" }`)
	s.shows("", "a new file")
	s.check(os.Remove(filepath.Join(s.dir, "more.hcl")))
	if strings.Contains(s.shows("", "140 allotted"), "a new file") {
		t.Error("a removed file is still shown")
	}
	if entries, _ := os.ReadDir(s.dir); len(entries) != 2 {
		t.Errorf("the plan's folder holds %v", entries)
	}
}

func TestServeStartsOnABrokenPlan(t *testing.T) {
	s := quotaFolder(t)
	s.save("plan.hcl", "output \"a\" {\n value = 1 +\n}\n")
	s = s.start()
	s.shows("", "The plan has mistakes", "plan.hcl:2", "when the plan is mended")
	s.save("plan.hcl", quotaPlan)
	s.shows("", "300 allotted")
}

func TestServeOffersEachReport(t *testing.T) {
	s := quotaFolder(t)
	s.save("reports.hcl", `report "a" { title = "First" }`+"\n"+`report "b" { title = "Second" }`)
	s = s.start()
	s.shows("", "Report: a Report: b", "First")
	s.shows("report=b&var.tac=1", "Report: a Report: b", "Second", "3 allotted")
	s.shows("report=removed", "First")
}

func TestServeSetsAWhatIfBesideTheCommittedPlan(t *testing.T) {
	s := quotaFolder(t).start()
	s.shows("view=diff", "not in a git repository")
	s.shows("var.tac=7", "1 change moved 1 result", "Saved What if", "var.tac 100 7", "300 allotted", "21 allotted")

	s.shows("var.tac=100", "no result moved")

	s.commit()
	s.shows("view=diff", "No change in meaning")
	s.save("shares.csv", "share\n1\n4\n")
	s.shows("view=diff", "Old New", "300 allotted", "500 allotted")
	s.shows("var.tac=7", "Committed What if", "300 allotted", "35 allotted")
	s.shows("var.tac=8", "2 changes moved 1 result", "Committed What if", "300 allotted", "40 allotted")
	s.shows("var.tac=lots", "The what-if cannot be run", "tac :", "as it is saved", "500 allotted")
	s.shows("var.tack=1", `no variable "tack"`)

	s.commit()
	s.shows("var.tac=7", "Committed What if", "500 allotted", "35 allotted")
}

// Work that is kept from earlier edits must leave no trace in the report.
func TestServeShowsWhatRunWrites(t *testing.T) {
	s := served{t: t, dir: t.TempDir()}
	printedBy(t, "init", s.dir)
	s = s.start("--trajectories", "200", "--store", t.TempDir())
	s.shows("")
	for _, change := range [][2]string{
		{"f = 0.2 }", "f = 0.15 }"}, {"constant_f", "steady"}, {"limit  = 30000", "limit = 28000"},
		{"plan {", "plan {\n biomass_unit = \"kt\""}, {"f = 0.15 }", "f = 0.2 }"},
	} {
		edit(t, filepath.Join(s.dir, "plan.hcl"), func(plan string) string {
			return strings.ReplaceAll(plan, change[0], change[1])
		})
		out := t.TempDir()
		printedBy(t, "run", s.dir, "--trajectories", "200", "--out", out)
		_, written, _ := strings.Cut(readPage(t, filepath.Join(out, "advice.html")), "<body>")
		s.shows("", "Up to date", strings.TrimSpace(textOf(written)))
	}
}

func TestServeShowsBothDecisionTables(t *testing.T) {
	s := served{t: t, dir: t.TempDir()}
	printedBy(t, "init", s.dir)
	edit(t, filepath.Join(s.dir, "plan.hcl"), func(plan string) string {
		return strings.Replace(plan, "{ f = 0.2 }", "{ catch = var.tac }", 1) + `variable "tac" { default = 123 }`
	})
	s.commit()
	// The stock can give either catch in every year, so the mean catch is the TAC.
	s.start("--trajectories", "200").shows("var.tac=456",
		"What if tac = 456?", "Committed Table", "123", "What if Table", "456", "What was changed")
}

func TestServesCommandRepeatsTheWhatIf(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || filepath.Separator != '/' {
		t.Skip("no POSIX shell")
	}
	s := quotaFolder(t)
	s.save("note.hcl", "variable \"note\" { default = \"\" }\noutput \"note\" { value = var.note }\n")
	s = s.start("--seed", "5", "--var", "tac=2", "--port", "0")
	const note = `it's <b>"$HOME"</b> & $(echo no) \n`
	query := url.Values{"var.note": {note}, "var.tac": {"7"}}.Encode()
	s.shows(query, note)
	page := s.get("?" + query)
	if strings.Contains(page, `<b>"`) || strings.Contains(page, "<b>&#34;") {
		t.Error("the value became markup")
	}
	shell := exec.Command("sh", "-c", regexp.MustCompile(`(?s)<pre>stockplan run.*?</pre>`).FindString(page))
	shell.Args[2] = strings.TrimSpace(textOf(shell.Args[2])) + " --json"
	output, err := shell.Output()
	s.check(err)
	var got struct {
		Seed    int
		Outputs map[string]string
	}
	s.check(json.Unmarshal(output, &got))
	if got.Seed != 5 || !maps.Equal(got.Outputs, map[string]string{"answer": "21 allotted", "note": note}) {
		t.Errorf("%s gave %+v", shell.Args[2], got)
	}
}

func TestServesWhatIfReadsOnlyThePlansTables(t *testing.T) {
	s := quotaFolder(t)
	const private = "share\n4321\n"
	for _, name := range []string{"../private.csv", ".hidden/private.csv", "private.key"} {
		s.save(name, private)
	}
	s.save("data/other.csv", "share\n9\n")
	s.save("../read.csv", "share\n8\n")
	s.save("read.hcl", `table "read" { file = "../read.csv" }`)
	refused := []string{
		"../private.csv", "../absent.csv", filepath.Join(s.dir, "../private.csv"), ".hidden/private.csv", "private.key",
	}
	if os.Symlink(filepath.Dir(s.dir), filepath.Join(s.dir, "link")) == nil {
		refused = append(refused, "link/private.csv", "link/absent.csv")
	}
	s = s.start()
	s.shows("var.shares=data/other.csv", "900 allotted")
	s.shows("var.shares=../read.csv", "800 allotted")
	for _, name := range refused {
		if strings.Contains(s.shows("var.shares="+url.QueryEscape(name), "A what-if cannot read"), "432100") {
			t.Errorf("%s was read", name)
		}
	}
	s.start("--root", s.dir).shows("", "outside the root")
}

func TestServeAnswersOnlyItsOwnPage(t *testing.T) {
	s := quotaFolder(t).start()
	own := strings.TrimSuffix(s.address, "/")
	port := own[strings.LastIndex(own, ":"):]
	for _, c := range []struct {
		method, path, header, value string
		want                        int
	}{
		{"GET", "/", "Origin", own, http.StatusOK},
		{"GET", "/", "Host", "localhost" + port, http.StatusOK},
		{"GET", "/", "Host", "example.org" + port, http.StatusForbidden},
		{"GET", "/page.js", "Host", "localhost:1", http.StatusForbidden},
		{"GET", "/news", "Origin", "http://example.org", http.StatusForbidden},
		{"GET", "/news", "Origin", "null", http.StatusForbidden},
		{"GET", "/", "Sec-Fetch-Site", "cross-site", http.StatusForbidden},
		{"GET", "/", "Sec-Fetch-Site", "same-site", http.StatusForbidden},
		{"GET", "/plan.hcl", "Origin", own, http.StatusNotFound},
		{"POST", "/", "Origin", own, http.StatusMethodNotAllowed},
	} {
		request, err := http.NewRequest(c.method, own+c.path, nil)
		s.check(err)
		request.Header.Set(c.header, c.value)
		request.Host = request.Header.Get("Host")
		response, err := http.DefaultClient.Do(request)
		s.check(err)
		response.Body.Close()
		policy := response.Header.Get("Content-Security-Policy")
		if response.StatusCode != c.want || !strings.HasPrefix(policy, "default-src 'none'") {
			t.Errorf("%+v: status %d, policy %q", c, response.StatusCode, policy)
		}
	}
}

func TestServeDropsLongWorkForANewerEdit(t *testing.T) {
	s := quotaFolder(t)
	long := strings.Replace(slowProjection, "2040", "2500", 1)
	const noFigures = "report \"r\" {\n  text { markdown = \"Figures would take much memory.\" }\n}\n"
	s.save("plan.hcl", "plan { trajectories = 1000000 }\n"+long+noFigures)
	s = s.start()
	tags := url.Values{}
	s.follow(tags, "status", having("simulating"))
	s.save("plan.hcl", quotaPlan)
	s.follow(tags, "document", having("300 allotted"))
}

// A simulation that is kept from an earlier run remembers the line that its block had then.
func TestServeGivesAMistakeItsPresentLine(t *testing.T) {
	s := quotaFolder(t)
	s.save("plan.hcl", slowProjection)
	s = s.start("--trajectories", "1000000", "--max-memory", "0.001")
	s.shows("", "Too much memory", "plan.hcl:14")
	s.save("plan.hcl", "\n\n\n"+slowProjection)
	s.shows("", "Too much memory", "plan.hcl:17")
}

// BenchmarkServeRenewal times a save that changes one option of the starter, until a page has been sent the new report.
func BenchmarkServeRenewal(b *testing.B) {
	s := served{t: b, dir: b.TempDir()}
	printedBy(b, "init", s.dir)
	plan, err := os.ReadFile(filepath.Join(s.dir, "plan.hcl"))
	s.check(err)
	s.commit()
	s = s.start()
	tags := url.Values{}
	s.follow(tags, "document", having("constant_f"))
	f := 0.2
	for b.Loop() {
		f += 0.001
		s.save("plan.hcl", strings.Replace(string(plan), "f = 0.2 }", fmt.Sprintf("f = %.3f }", f), 1))
		s.follow(tags, "document", having("constant_f"))
	}
}
