"""Writes tests/fixtures with igraph, nauty, networkx, numpy, pandas, scipy and SymPy themselves.

Every file under numbered/ and named/ holds the house graph. The two files of
random graphs, for minrank-core, hold the same graphs as graph6 and as sparse6.
"""

import gzip
import json
import subprocess
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import sympy

ROOT = Path(__file__).parent / "fixtures"
CORE = Path(__file__).parents[2] / "minrank-core/tests/fixtures"
NAMES = ["Åsa", "Bo", "Cé", "Di", "Ed"]


def nauty(tool: str, *arguments: str, stdin: bytes = b"") -> bytes:
    command = [f"nauty-{tool}", *arguments]
    return subprocess.run(command, input=stdin, capture_output=True, check=True).stdout


def write_either(graph: nx.Graph, folder: Path) -> None:
    """The formats that can carry names."""
    folder.mkdir(parents=True, exist_ok=True)
    nx.write_edgelist(graph, folder / "networkx-attributes.txt")
    nx.write_edgelist(graph, folder / "networkx-attributes.csv", delimiter=",")
    nx.write_edgelist(graph, folder / "networkx-bare.edgelist", data=False)
    nx.write_weighted_edgelist(graph, folder / "networkx-weighted.txt")
    nx.write_adjlist(graph, folder / "networkx.adjlist")
    # The comments record the command line and the time.
    lines = (folder / "networkx.adjlist").read_bytes().splitlines(keepends=True)
    (folder / "networkx.adjlist").write_bytes(b"".join(lines[2:]))
    nx.write_graphml(graph, folder / "networkx.graphml")
    packed = gzip.compress((folder / "networkx.graphml").read_bytes(), mtime=0)
    (folder / "networkx.graphml.gz").write_bytes(packed)
    nx.write_gml(graph, folder / "networkx.gml")
    nx.write_gexf(graph, folder / "networkx.gexf")
    nx.write_pajek(graph, folder / "networkx.net")
    nx.nx_pydot.write_dot(graph, folder / "networkx.dot")
    texts = {
        "networkx-multiline.txt": "\n".join(nx.generate_multiline_adjlist(graph)),
        "networkx-node-link.json": json.dumps(nx.node_link_data(graph, edges="links")),
        "python-dictionary.txt": str(nx.to_dict_of_lists(graph)),
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")

    edges = nx.to_pandas_edgelist(graph)
    edges.to_excel(folder / "pandas-edges.xlsx")
    edges.to_excel(folder / "pandas-edges.ods", index=False)
    edges.to_csv(folder / "pandas-edges.csv", index=False)
    edges.to_csv(folder / "pandas-edges-indexed.tsv", sep="\t")
    edges.to_csv(folder / "pandas-edges-utf16.csv", sep=";", decimal=",", encoding="utf-16")
    pd.DataFrame(list(graph.edges)).to_csv(folder / "pandas-pairs.csv")
    matrix = nx.to_pandas_adjacency(graph)
    matrix.to_csv(folder / "pandas-matrix.csv")
    matrix.to_csv(folder / "pandas-matrix-no-index.csv", index=False)
    matrix.astype(bool).to_csv(folder / "pandas-matrix-bool.tsv", sep="\t")
    (folder / "pandas-matrix-printed.txt").write_text(matrix.to_string(), encoding="utf-8")
    (folder / "python-edges.txt").write_text(str(graph.edges), encoding="utf-8")


def write_numbered(graph: nx.Graph, folder: Path) -> None:
    """The formats that know vertices only by number."""
    nx.write_graph6(graph, folder / "networkx.g6")
    nx.write_sparse6(graph, folder / "networkx.s6")
    code = nx.to_graph6_bytes(graph, header=False)
    (folder / "nauty-showg.txt").write_bytes(nauty("showg", stdin=code))
    (folder / "nauty-showg-digits.txt").write_bytes(nauty("showg", "-a", stdin=code))
    (folder / "nauty-showg-matrix.txt").write_bytes(nauty("showg", "-A", "-q", stdin=code))
    (folder / "nauty-listg.dre").write_bytes(nauty("listg", "-d", stdin=code))
    (folder / "nauty-listg.dot").write_bytes(nauty("listg", "-y", stdin=code))
    (folder / "nauty-listg-edges.txt").write_bytes(nauty("listg", "-e", stdin=code))
    (folder / "nauty-planarg.pc").write_bytes(nauty("planarg", "-p", stdin=code))
    (folder / "igraph-printed.txt").write_text(str(igraph.Graph(5, list(graph.edges))))

    dense = nx.to_numpy_array(graph)
    exact = sympy.Matrix(dense).applyfunc(sympy.nsimplify)
    (folder / "sympy.txt").write_text(str(exact))
    (folder / "sympy.tex").write_text(sympy.latex(exact))
    (folder / "sympy-mathematica.txt").write_text(sympy.mathematica_code(exact))
    (folder / "sympy-maple.txt").write_text(sympy.maple_code(exact))
    (folder / "sympy-octave.m").write_text(sympy.octave_code(exact))
    np.savetxt(folder / "numpy-matrix.txt", dense)
    np.savetxt(folder / "numpy-matrix.csv", dense, fmt="%g", delimiter=",")
    np.savetxt(folder / "numpy-edges.txt", np.array(graph.edges))
    (folder / "numpy-printed.txt").write_text(str(dense))
    sparse = nx.to_scipy_sparse_array(graph)
    (folder / "scipy-printed.txt").write_text(str(sparse))
    scipy.io.mmwrite(folder / "scipy-symmetric.mtx", sparse, symmetry="symmetric")
    scipy.io.mmwrite(folder / "scipy-general.mtx", sparse, symmetry="general")
    scipy.io.mmwrite(folder / "scipy-pattern.mtx", sparse, field="pattern")
    scipy.io.mmwrite(folder / "scipy-array.mtx", dense)
    skew = np.triu(dense) - np.tril(dense)
    scipy.io.mmwrite(folder / "scipy-skew.mtx", skew, symmetry="skew-symmetric")
    scipy.io.mmwrite(folder / "scipy-hermitian.mtx", 1j * skew, symmetry="hermitian")


def main() -> None:
    house = nx.house_graph()
    nx.set_edge_attributes(house, 1.5, "weight")
    write_either(nx.relabel_nodes(house, dict(enumerate(NAMES))), ROOT / "named")
    write_either(house, ROOT / "numbered")
    write_numbered(house, ROOT / "numbered")

    sparse6 = nauty("geng", "-s", "4") + b"".join(
        nauty("genrang", "-S1", f"-P1/{order}", str(order), "4") for order in (2, 8, 16, 62, 63, 70)
    )
    (CORE / "nauty-random.s6").write_bytes(sparse6)
    (CORE / "nauty-random.g6").write_bytes(nauty("copyg", "-g", stdin=sparse6))


if __name__ == "__main__":
    main()
