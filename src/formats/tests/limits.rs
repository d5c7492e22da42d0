//! Each limit refuses what is past it, and nothing less.

use super::*;

#[test]
fn a_header_past_the_limit_is_refused_at_once() {
    for (name, file, line) in [
        ("a.col", "p edge 1000000000000 1\n", 1),
        ("a.graph", "1000000000000 1\n", 1),
        ("a.graph", "# Number of Vertices\n1000000000000\n", 2),
        (
            "a.mtx",
            "%%MatrixMarket matrix array real general\n1000000000000 1000000000000\n",
            2,
        ),
        ("a.tsp", "DIMENSION: 1000000000000\n", 1),
        ("a.g6", "~~~~~~~~\n", 1),
        ("a.s6", ":~~~~~~~~\n", 1),
    ] {
        refuses(name, file, Some(line), "--max-vertices");
    }
    refuses("a", "p edge 3 1000000000000\n", Some(1), "--max-edges");
    refuses("a", "p edge 99999999999999999999 1\n", Some(1), "limit");
    refuses(
        "a limits.max_vertices = 9000000000",
        "p edge 5000000000 0\n",
        Some(1),
        "can hold",
    );
}

#[test]
fn a_count_too_large_to_double_matches_nothing() {
    let huge = 1u64 << 63;
    reads("a", format!("0 {huge}\n"), &format!("0 {huge}: 0-{huge}"));
    let call = format!("a.graph limits.max_edges = {}", i64::MAX);
    refuses(&call, format!("1 {huge}\n"), Some(1), "after 0 of the 1");
}

#[test]
fn a_huge_count_of_edges_is_refused_whatever_the_limit() {
    for (name, file) in [
        ("a.col", "p edge 2 M\ne 1 2\n"),
        ("a.gr", "p td 2 M\n1 2\n"),
        ("a.graph", "2 M\n2\n1\n"),
        ("a.graph", "3 M\n2\n1\n"),
        ("a", "3 M\n2\n1 3\n2\n"),
        (
            "a.graph",
            "# Number of Vertices\n2\n# Number of Edges\nM\n# Edges\na b\n# EOF\n",
        ),
        (
            "a.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n2 2 M\n1 2\n",
        ),
        ("a.edges", "# Nodes: 2 Edges: M\n1 2\n"),
        ("a.edges", "3 M\n1 2 1\n2 3 1\n"),
    ] {
        // Doubled or cut to 32 bits, some of these wrap round to the true count.
        for count in [(1 << 32) + 1, (1 << 63) + 1, (1 << 63) + 2, u64::MAX] {
            let call = format!("{name} limits.max_edges = {}", i64::MAX);
            let file = file.replace("M\n", &format!("{count}\n"));
            let read = reader(&call, file.as_bytes()).and_then(|mut reader| reader.only());
            let error = read.expect_err(&file).to_string();
            assert!(error.contains("cut short"), "{file}: {error}");
        }
    }
}

#[test]
fn each_limit_is_exact() {
    let xml = b"<graphml><graph><node id='a'/><node id='b'/></graph></graphml>";
    let cases: [(&str, u64, &[u8]); 12] = [
        ("max_vertices", 3, b"1 2\n2 3\n"),
        ("max_vertices", 3, b"a b\nb c\n"),
        ("max_vertices", 2, b"x,y,r\n0,0,1\n0,0,1\n"),
        ("max_vertices", 2, xml),
        ("max_edges", 2, b"1 2\n2 1\n2 3\n3 2\n"),
        ("max_edges", 3, b"x,y,r\n0,0,1\n0,0,1\n0,0,1\n"),
        ("max_edges", 3, b"Bw\n"),
        ("max_edges", 2, b"3 2\n2\n1 3\n2\n"),
        ("max_line_bytes", 5, b"1 2\n20 30\n"),
        ("max_line_bytes", 14, xml),
        ("max_xml_depth", 3, xml),
        ("max_unpacked_bytes", 8, &gzip(b"1 2\n2 3\n")),
    ];
    for (limit, enough, file) in cases {
        let read = |most: u64| reader(&format!("a limits.{limit} = {most}"), file)?.only();
        read(enough).unwrap();
        let error = read(enough - 1).unwrap_err().to_string();
        assert!(
            error.contains(&format!("--{}", limit.replace('_', "-"))),
            "{error}"
        );
    }
}

#[test]
fn a_gzip_bomb_is_refused_long_before_its_end() {
    let line = format!("#{}\n", " ".repeat(1 << 20));
    let mut member = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    std::io::Write::write_all(&mut member, line.as_bytes()).unwrap();
    let bomb = member.finish().unwrap().repeat(3000);
    refuses(
        "a.gr.gz format = 'pace'",
        bomb,
        Some(96),
        "--max-unpack-ratio",
    );
}
