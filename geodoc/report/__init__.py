"""An audit as HTML and PDF. `render` makes one report, and `build` the files of many cases."""
