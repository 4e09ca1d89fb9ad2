# Varnish 7, with the xkey module, in front of two instances of the site. See docs/deploying.md.
vcl 4.1;

import directors;
import std;
import xkey;

probe alive {
  # It needs nothing of WordPress.
  .url = "/api/health/stamp";
  .interval = 1s;
  .timeout = 5s;
  .window = 2;
  .threshold = 1;
  .initial = 1;
}

backend one { .host = "127.0.0.1"; .port = "3001"; .probe = alive; }
backend two { .host = "127.0.0.1"; .port = "3002"; .probe = alive; }

# The site's instances. A proxy for TLS must not pass PURGE on from outside.
acl purgers { "127.0.0.1"; }

sub vcl_init {
  new site = directors.round_robin();
  site.add_backend(one);
  site.add_backend(two);
}

sub vcl_recv {
  set req.backend_hint = site.backend();
  if (req.method == "PURGE") {
    if (client.ip !~ purgers || req.http.X-Forwarded-For ~ "," || !req.http.xkey) {
      return (synth(403));
    }
    return (synth(200, "Purged " + xkey.purge(req.http.xkey)));
  }
  # A reader who is logged in.
  if (req.http.Cookie ~ "(^|;)\s*offprint_reader=") {
    return (pass);
  }
  # No cached page depends on a cookie, and the site marks all others private.
  if ((req.method == "GET" || req.method == "HEAD") && !req.http.Authorization) {
    return (hash);
  }
}

sub vcl_backend_fetch {
  # Another reader may take the other instance's turn, so a retry names one.
  if (bereq.retries % 2 == 1) {
    set bereq.backend = one;
  } else if (bereq.retries > 0) {
    set bereq.backend = two;
  }
}

sub vcl_backend_response {
  set beresp.grace = 0s;
  if (beresp.http.xkey && beresp.http.Surrogate-Control ~ "^max-age=\d+$") {
    set beresp.ttl = std.duration(regsub(beresp.http.Surrogate-Control, "^max-age=", "") + "s", 0s);
    # Whole, so that an instance which dies halfway is retried.
    set beresp.do_stream = false;
    return (deliver);
  }
  # Varnish would keep it for two minutes.
  if (!beresp.http.Cache-Control) {
    set beresp.ttl = 0s;
  }
}

sub vcl_backend_error {
  if ((bereq.method == "GET" || bereq.method == "HEAD") && bereq.retries < 2) {
    return (retry);
  }
}

sub vcl_deliver {
  unset resp.http.xkey;
  unset resp.http.Surrogate-Control;
}
