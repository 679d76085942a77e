#!/usr/bin/env python3
"""Stands in for a pager on 127.0.0.1:9099: takes each message, and prints its text."""
import json
from http.server import BaseHTTPRequestHandler, HTTPServer


class Pager(BaseHTTPRequestHandler):
    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        print(self.path, body.get("text", body), flush=True)
        self.send_response(204)
        self.end_headers()

    def log_message(self, *ignored):
        pass


HTTPServer(("127.0.0.1", 9099), Pager).serve_forever()
