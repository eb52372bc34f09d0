package preview

import (
	"fmt"
	"net/http"
	"slices"
)

// The page may run only its own script, and ask only its own server. The cells of tables are shaded by attributes.
const contentPolicy = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; " +
	"style-src-attr 'unsafe-inline'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// ownPagesOnly refuses what another site makes a browser ask. Such a site could otherwise start work here, or read the
// report by pointing its own name at this machine.
func ownPagesOnly(port int, next http.Handler) http.Handler {
	hosts := []string{fmt.Sprint("127.0.0.1:", port), fmt.Sprint("localhost:", port)}
	if port == 80 {
		hosts = append(hosts, "127.0.0.1", "localhost")
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("Cache-Control", "no-store")
		header.Set("Cross-Origin-Opener-Policy", "same-origin")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("X-Content-Type-Options", "nosniff")

		ownOrigin := slices.Contains([]string{"", "http://" + r.Host}, r.Header.Get("Origin"))
		ownSite := slices.Contains([]string{"", "none", "same-origin"}, r.Header.Get("Sec-Fetch-Site"))
		if !slices.Contains(hosts, r.Host) || !ownOrigin || !ownSite {
			http.Error(w, "stockplan answers only its own page. Type http://"+hosts[0]+"/ into the address bar.",
				http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
