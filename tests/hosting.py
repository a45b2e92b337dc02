"""A plain static host on loopback: no special headers, and the site under a sub-path."""

import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

SUB_PATH = "/centro/aula%20sir/"


class Host:
    def __init__(self, folder, port=0):
        self.folder = folder
        self.requests = []
        # Given a path, may return True after answering the request itself.
        self.interfere = lambda handler: False
        host = self

        class Handler(SimpleHTTPRequestHandler):
            def translate_path(self, path):
                self.directory = str(host.folder)
                return super().translate_path(path.removeprefix(SUB_PATH) if path.startswith(SUB_PATH) else "/none")

            def do_GET(self):
                host.requests.append(self.path.removeprefix(SUB_PATH))
                if not host.interfere(self):
                    super().do_GET()

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", port), Handler)
        self._server.handle_error = lambda *_: None  # a closed page hangs up in mid-download
        self.port = self._server.server_port
        self.url = f"http://127.0.0.1:{self.port}{SUB_PATH}"
        threading.Thread(target=self._server.serve_forever, args=(0.05,), daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()
