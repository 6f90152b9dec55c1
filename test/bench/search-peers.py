"""Times queries on SQLite's FTS5 and on tantivy, each with a row for a page, giving 20 snippets.

usage: search-peers.py WORK COPIES < QUERIES
WORK/pages.txt has the pages, each ended by a form feed. The indexes are built beside it, unless they are there.
Prints, as JSON, each peer's milliseconds for each line of QUERIES.
"""
import json
import re
import sqlite3
import sys
import time
from pathlib import Path

import tantivy

ROWS = 20
work, copies = Path(sys.argv[1]), int(sys.argv[2])


def pages():
    for _ in range(copies):
        rest = ""
        with open(work / "pages.txt", errors="replace") as text:
            while chunk := text.read(2**24):
                *whole, rest = (rest + chunk).split("\f")
                yield from whole


def fts5():
    is_new = not (work / "pages.db").exists()
    database = sqlite3.connect(work / "pages.db")
    if is_new:
        database.execute("create virtual table pages using fts5(text)")
        database.executemany("insert into pages values (?)", ((page,) for page in pages()))
        database.execute("insert into pages(pages) values ('optimize')")
        database.commit()
    select = f"select snippet(pages, 0, '[', ']', '…', 16) from pages where pages match ? order by rank limit {ROWS}"
    return lambda query: database.execute(select, (query,)).fetchall()


def tantivy_index():
    folder = work / "tantivy"
    is_new = not folder.exists()
    folder.mkdir(exist_ok=True)
    builder = tantivy.SchemaBuilder()
    builder.add_text_field("text", stored=True)
    schema = builder.build()
    index = tantivy.Index(schema, path=str(folder))
    if is_new:
        writer = index.writer(heap_size=500_000_000, num_threads=1)
        for page in pages():
            writer.add_document(tantivy.Document(text=page))
        writer.commit()
        writer.wait_merging_threads()
        index.reload()
    searcher = index.searcher()

    def search(text):
        if text.endswith("*"):
            query = tantivy.Query.regex_query(schema, "text", f"{text[:-1]}.*")
        else:
            query = index.parse_query(re.sub("NOT ", "-", text), ["text"], conjunction_by_default=True)
        snippets = tantivy.SnippetGenerator.create(searcher, query, schema, "text")
        return [snippets.snippet_from_doc(searcher.doc(hit)).to_html() for _, hit in searcher.search(query, ROWS).hits]

    return search


def milliseconds(search, query):
    start = time.perf_counter()
    search(query)
    return 1000 * (time.perf_counter() - start)


queries = sys.stdin.read().splitlines()
peers = {"FTS5": fts5(), "tantivy": tantivy_index()}
print(json.dumps({name: [milliseconds(search, query) for query in queries] for name, search in peers.items()}))
