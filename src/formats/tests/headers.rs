//! First rows that are no data, though no title in them names a role.

use super::*;

const TRIANGLE: &str = "a b c: a-b a-c b-c";
const NUMBERED: &str = "1 2 3: 1-2 1-3 2-3";

#[test]
fn edges_from_r_and_pandas() {
    for (file, graph) in [
        (
            "\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"a\"\n",
            TRIANGLE,
        ),
        ("\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n", NUMBERED),
        (
            "\"from\" \"to\"\n\"9\" 1 2\n\"4\" 2 3\n\"7\" 3 1\n",
            NUMBERED,
        ),
        (
            "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n\"3\",3,1\n",
            NUMBERED,
        ),
        (",gene,drug\n0,a,b\n1,b,c\n2,c,a\n", TRIANGLE),
        (",0,1\n0,1,2\n1,2,3\n2,3,1\n", NUMBERED),
    ] {
        assert_notes(&reads("a.csv", file, graph), &[]);
        reads("a.txt columns = 'source=2,target=3'", file, graph);
    }
    for file in ["0,1\na,b\nb,c\nc,a\n", "protein1 protein2\na b\nb c\nc a\n"] {
        assert_notes(&reads("a", file, TRIANGLE), &["--header no"]);
        reads("a columns = 'source=1,target=2'", file, TRIANGLE);
    }
    let printed = "  gene drug\n0 a b\n1 b c\n2 c a\n";
    assert_notes(&reads("a", printed, TRIANGLE), &["number them"]);
    reads("a", "source target\n1 2 0.5\n2 3 0.5\n3 1 0.5\n", NUMBERED);
    reads(
        "a",
        "gene1 gene2\ngene2 b\n",
        "gene1 gene2 b: gene1-gene2 gene2-b",
    );
}

#[test]
fn a_header_that_cannot_be_told_is_pointed_out_and_can_be_declared() {
    let (file, with_it) = (
        "gene drug\na b\nb c\nc a\n",
        "gene drug a b c: gene-drug a-b a-c b-c",
    );
    for call in ["a", "a columns = 'source=1,target=2'"] {
        assert_notes(&reads(call, file, with_it), &["--header yes"]);
    }
    assert_notes(&reads("a header = true", file, TRIANGLE), &[]);
    assert_notes(&reads("a header = false", file, with_it), &[]);
    reads(
        "a header = false",
        "from to\n1 2\n",
        "from to 1 2: from-to 1-2",
    );
    reads("a header = true", "0,1\n1,2\n2,3\n3,1\n", NUMBERED);
    assert_notes(
        &reads("a header = true", "p edge 1 0\n", "1:"),
        &["--header"],
    );
}

#[test]
fn points_from_r_and_pandas() {
    let array = "0,1\n0.0,0.0\n1.0,0.0\n0.5,0.8\n";
    refuses("a.csv range = 1", array, Some(1), "--header");
    reads("a.csv range = 1, header = true", array, NUMBERED);
    reads(
        "a.csv range = 1, header = false",
        array,
        "1 2 3 4: 1-2 1-4 2-3 2-4 3-4",
    );
    let notes = reads("a.csv range = 1", "0,1\n0,0\n", "1 2: 1-2");
    assert_notes(&notes, &["--header yes", "x and y"]);
    for file in [
        ",0,1\n0,5.0,5.0\n1,6.0,5.0\n2,5.5,5.8\n",
        "\"V1\" \"V2\"\n\"1\" 5 5\n\"2\" 6 5\n\"3\" 5.5 5.8\n",
        "     x    y\n0  5.0  5.0\n1  6.0  5.0\n2  5.5  5.8\n",
    ] {
        reads("a.csv range = 1", file, NUMBERED);
        reads("a.csv range = 1, columns = 'x=2,y=3'", file, NUMBERED);
    }
    refuses(
        "a range = 1",
        ",Breite,Länge\n0,52.5,13.4\n",
        Some(1),
        "lat=2,lon=3",
    );
}

#[test]
fn a_first_row_may_count_the_vertices_and_edges() {
    let diamond = "4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n";
    assert_notes(
        &reads("a", diamond, "1 2 3 4: 1-2 1-3 1-4 2-3 3-4"),
        &["--header no"],
    );
    reads(
        "a header = false",
        diamond,
        "4 5 1 2 3: 4-5 4-1 4-3 1-2 1-3 2-3",
    );
    reads("a", "4 5\n1 2\n2 3\n", "4 5 1 2 3: 4-5 1-2 2-3");

    let gset = "5 3\n1 2 1\n2 3 -1\n3 1 1\n";
    reads("a", gset, "1 2 3 4 5: 1-2 1-3 2-3");
    refuses("a", &gset[..gset.len() - 6], Some(3), "cut short");

    let path = "5 4\n0 1\n1 2\n2 3\n3 4\n";
    refuses("a", path, Some(1), "--header yes or --header no");
    assert_notes(
        &reads("a header = true", path, "0 1 2 3 4: 0-1 1-2 2-3 3-4"),
        &[],
    );
    refuses("a header = true", "2 2\n0 1\n1 2\n", Some(1), "name others");
    refuses(
        "a header = true",
        "1000000000000 1\n1 2\n",
        Some(1),
        "--max-vertices",
    );
}

#[test]
fn counts_are_told_however_the_rows_are_written() {
    let (rows, diamond) = ("1 2\n2 3\n3 4\n4 1\n1 3\n", "1 2 3 4: 1-2 1-3 1-4 2-3 3-4");
    let both_ways = format!("4 5\n{rows}2 1\n3 2\n4 3\n1 4\n3 1\n");
    let weighted = format!("4 5\n{}", rows.replace('\n', " 7\n"));
    for delimiter in [" ", ",", ";", "\t"] {
        let with = |file: &str| file.replace(' ', delimiter);
        for file in [&format!("4 5\n{rows}"), &both_ways, &weighted] {
            reads("a.edges", with(file), diamond);
            reads("a.edges header = true", with(file), diamond);
        }
        reads("a", with(&format!("Diamond\n4 5\n{rows}")), diamond);
        reads(
            "a",
            with("4 4\n1 2\n2 3\n3 4\n4 1\n"),
            "1 2 3 4: 1-2 1-4 2-3 3-4",
        );
        let star = with("5 4\n1 2\n1 3\n1 4\n1 5\n");
        refuses("a", &star, Some(1), "--header yes or --header no");
        refuses(
            "a",
            format!("Star\n{star}"),
            Some(2),
            "remove what stands above",
        );
        let named = with("4 4\na b\nb c\nc a\nc d\n");
        refuses("a", &named, Some(1), "--header yes or --header no");
        reads("a header = true", named, "a b c d: a-b a-c b-c c-d");
        let short = reads("a", with("3 2\n1 2\n1 3\n"), "3 2 1: 3-2 3-1 2-1");
        assert_notes(&short, &["--header yes"]);
    }
}

#[test]
fn an_edge_that_is_named_like_a_header_stays_an_edge() {
    for delimiter in [" ", ",", ";", "\t"] {
        for (file, graph) in [
            (
                "node3 node1\nnode2 node3\nnode1 node2\n",
                "node3 node1 node2: node3-node1 node3-node2 node1-node2",
            ),
            (
                "vertex1 vertex2\nvertex3 vertex4\n",
                "vertex1 vertex2 vertex3 vertex4: vertex1-vertex2 vertex3-vertex4",
            ),
            ("a b\nu v\nc d\n", "a b u v c d: a-b u-v c-d"),
            (
                "go up\nfrom to\nup by\n",
                "go up from to by: go-up up-by from-to",
            ),
            (
                "BRCA1 BRCA2\nTP53 ATM\n",
                "BRCA1 BRCA2 TP53 ATM: BRCA1-BRCA2 TP53-ATM",
            ),
        ] {
            reads("a", file.replace(' ', delimiter), graph);
        }
    }
    reads(
        "a",
        "node1,node2,weight\nnode1,node7,0.5\n",
        "node1 node7: node1-node7",
    );
    reads("a", "id1,id2\nidaho,iowa\n", "idaho iowa: idaho-iowa");
    reads("a.edges", "9,3,\n1,2,5\n2,3,4\n", "9 3 1 2: 9-3 3-2 1-2");
    let words = reads(
        "a",
        "source,target\nsource,spring\n",
        "source spring: source-spring",
    );
    assert_notes(&words, &["--header no"]);
    let letters = reads("a", "u,v\nv,w\n", "u v w: u-v v-w");
    assert_notes(&letters, &["--header yes"]);
    reads(
        "a",
        "My network\n\nsource target\na b\nb c\nc a\n",
        TRIANGLE,
    );
    let numbered = reads("a", "from,to,5\na,b,6\n", "a b: a-b");
    assert_notes(&numbered, &["--header no", "weights"]);
    let titled = reads("a", "Roads, 2020\nfrom,to\na,b\nb,c\nc,a\n", TRIANGLE);
    assert_notes(&titled, &["--header no"]);
    // Sorting has moved the header down, and the point above it is not to be lost.
    refuses(
        "a.csv range = 1",
        "a,0,0\nid,x,y\nz,1,1\n",
        Some(1),
        "--columns",
    );
    let call = "a columns = 'source=1,target=2'";
    let notes = reads(call, "0,1,2\n1,2,0.5\n", "0 1 2: 0-1 1-2");
    assert_notes(&notes, &["--header yes", "weights"]);
}

#[test]
fn a_declared_header_may_be_a_lone_cell() {
    for lone in ["3", "Data"] {
        for file in ["1 2\n2 3\n3 1\n", "1,2\n2,3\n3,1\n"] {
            reads("a header = true", format!("{lone}\n{file}"), NUMBERED);
        }
        let points = format!("{lone}\n0,0\n1,0\n0.5,0.8\n");
        reads("a header = true, range = 1", points, NUMBERED);
    }
    let notes = reads(
        "a header = true",
        "Data\ngene drug\na b\nb c\nc a\n",
        TRIANGLE,
    );
    assert_notes(&notes, &["line 2 is taken as the header"]);
}
