"""`geodoc edit`: a page in the browser for working on a case. It decides nothing by itself.

- `server` listens, `guard` turns strangers away, and `routes` answers the page.
- `folder` knows the cases and sources, and takes uploads. `sources` shows them.
- `open_case` keeps a case in step with its file. `changes` names the edit for each request.
- `overview` and `details` put an audit into the form that the page shows.
- `jobs` runs the `tasks` that take long: reading a scan, and building.
- `page/` has the page itself; `main.js` opens with a map of it.
"""
