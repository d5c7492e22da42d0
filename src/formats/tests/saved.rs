//! However a file was saved, it gives the clean file's result.

use super::*;

const DISKS: &str = "id,x,y,r\nKöln,0.1,0,0.15\nb,0.4,0,0.15\nc,1000.5,0,1\n";
const DISK_GRAPH: &str = "Köln b c: Köln-b";

/// Gives a byte at a time, so that every letter and line end lies across two reads.
struct Trickle<'a>(&'a [u8]);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> std::io::Result<usize> {
        let end = out.len().min(1);
        self.0.read(&mut out[..end])
    }
}

#[test]
fn every_encoding_and_line_end_in_every_format() {
    let files = [
        (DISKS, DISK_GRAPH),
        ("Köln b\nb c\n", "Köln b c: Köln-b b-c"),
        ("c Köln\np edge 2 1\ne 1 2\n", "1 2: 1-2"),
        ("% Köln\n3 1\n3\n\n1\n", "1 2 3: 1-3"),
        ("Bg\n", "0 1 2: 0-1 1-2"),
        (
            "<graphml>\n<graph><node id='Köln'/></graph></graphml>\n",
            "Köln:",
        ),
    ];
    for (clean, graph) in files {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = clean.replace('\n', line_end);
            let marked = format!("\u{feff}{text}");
            let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
                text.encode_utf16().flat_map(bytes).collect()
            };
            let files: [Vec<u8>; 7] = [
                marked.clone().into(),
                format!("{text}\u{1a}").into(),
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                utf16(&text, u16::to_le_bytes),
                text.chars().map(|letter| letter as u8).collect(),
                [gzip(&text.as_bytes()[..2]), gzip(&text.as_bytes()[2..])].concat(),
            ];
            for file in files {
                reads("a", &file, graph);
                let mut slow = Reader::new(Trickle(&file), "a", &ReadOptions::default()).unwrap();
                assert_eq!(shown(&slow.only().unwrap()), graph);
            }
        }
    }
}

#[test]
fn a_code_page_is_guessed_with_a_note_or_given() {
    assert_notes(
        &reads("a", b"\xa3\xf3d\x9f b\n", "£ódŸ b: £ódŸ-b"),
        &["--encoding"],
    );
    assert_notes(
        &reads(
            "a encoding = 'cp1250'",
            b"\xa3\xf3d\x9f b\n",
            "Łódź b: Łódź-b",
        ),
        &[],
    );
    let xml = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xa3'/></graph></graphml>";
    reads("a", xml, "Ł:");
    refuses("a", b"\xff\xfe1\0 \x002\0\n\x003", Some(2), "UTF-16");
}

#[test]
fn what_spreadsheets_and_scripts_make_of_a_table() {
    let german = DISKS.replace(',', ";").replace('.', ",");
    for file in [
        DISKS.replace(',', "\t"),
        DISKS.replace(',', "  "),
        DISKS.replace(',', " , "),
        DISKS.replace(',', "|"),
        DISKS.replace('\n', ",,\n,,,\n\n"),
        format!("Sites, as of 2026\n\n{DISKS}"),
        format!("sep=;\n{german}"),
        format!("Standorte;;;\n{}", german.replace("1000", "1.000")),
        german.replace(';', "\t"),
        format!("\"{}\"", german.trim().replace(';', "\",\"").replace('\n', "\"\n\"")),
        DISKS.replace("1000.5", "\"1,000.5\""),
        DISKS.replace("\nc,", "\n# more\nid,x,y,r\nc,"),
        ",id,x,y,r,note\n0,Köln,0.1,0,0.15,\"two\nlines\"\n1,b,0.4,0,0.15,5\"\n2,c,9,0,1,\n".into(),
        "\"id\" \"x\" \"y\" \"r\"\n\"1\" \"Köln\" 0.1 0 0.15\n\"2\" \"b\" 0.4 0 0.15\n\"3\" \"c\" 9 0 1\n".into(),
    ] {
        assert_notes(&reads("a.csv", &file, DISK_GRAPH), &[]);
        reads("-", &file, DISK_GRAPH);
    }
}

#[test]
fn a_packed_file_that_is_cut_short_is_refused() {
    let packed = gzip(b"1 2\n2 3\n");
    for end in 2..packed.len() {
        let read = reader("a.edges.gz", &packed[..end]).and_then(|mut reader| reader.only());
        assert!(read.unwrap_err().to_string().contains("cut short"));
    }
    assert_eq!(
        reader("dir/a.b.EDGES.gz", &packed)
            .unwrap()
            .only()
            .unwrap()
            .name,
        "a.b"
    );
}

#[test]
fn the_encoding_does_not_depend_on_how_a_pipe_cuts_the_file() {
    use std::io::Read;
    let utf16 = |text: &str| {
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let declared = b"<?xml version='1.0'\nencoding='ISO-8859-2'?>\n\
                     <graphml><graph><node id='\xb3'/></graph></graphml>";
    for (file, graph) in [
        (utf16("\na b\n"), Some("a b: a-b")),
        (
            utf16("# Дороги города\na b\nb c\na c\nc d\n"),
            Some("a b c d: a-b a-c b-c c-d"),
        ),
        (declared.to_vec(), Some("ł:")),
        (b"\0@\0\nFWDWc\n:\x01\0Fa".to_vec(), None),
    ] {
        for cut in 0..file.len() {
            let pipe = file[..cut].chain(&file[cut..]);
            let read = Reader::new(pipe, "a", &ReadOptions::default())
                .and_then(|mut reader| reader.next().unwrap());
            assert_eq!(read.ok().as_ref().map(shown).as_deref(), graph, "{cut}");
        }
    }
}
