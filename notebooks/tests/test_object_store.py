"""A result folder in S3, which moto serves on loopback, reads as it does on disk."""

import pytest
from moto.server import ThreadedMotoServer
from pyarrow import fs

import bitwalk as bw
from bitwalk.plot_command import plot


@pytest.fixture(scope="module")
def options(results):
    """Starts the server, uploads a folder, and gives the query of its URI."""
    server = ThreadedMotoServer(ip_address="127.0.0.1", port=0, verbose=False)
    server.start()
    query = (
        f"endpoint_override=127.0.0.1:{server.get_host_and_port()[1]}&scheme=http&region=us-east-1"
    )
    store = connect(query + "&allow_bucket_creation=true")
    store.create_dir("bucket")
    for file in (results / "quickstart").rglob("*"):
        if file.is_file():
            key = f"bucket/my runs/scan/{file.relative_to(results / 'quickstart')}"
            with store.open_output_stream(key) as stream:
                stream.write(file.read_bytes())
    yield query
    server.stop()


def connect(query):
    return fs.FileSystem.from_uri(f"s3://dummy:hush@bucket?{query}")[0]


@pytest.mark.parametrize("scheme", ["s3", "s3a"])
def test_tables_and_sql_are_the_same_as_on_disk(options, scheme):
    remote = bw.load(f"{scheme}://dummy:hush@bucket/my runs/scan/?{options}")
    local = bw.load("quickstart")
    query = "SELECT t, efficacy, batches FROM efficacy JOIN points USING (agents) ORDER BY ALL"
    assert remote.tables() == local.tables()
    assert remote.table("averages", agents=2).equals(local.table("averages", agents=2))
    assert remote.sql(query).equals(local.sql(query))


def test_a_file_system_may_be_given_outright(options):
    for place in ("bucket/my runs/scan", "s3a://bucket/my runs/scan"):
        assert len(bw.load(place, filesystem=connect(options)).table("points")) == 4


def test_a_name_is_looked_up_in_a_uri(options, monkeypatch):
    monkeypatch.setenv("BITWALK_RESULTS", f"s3://dummy:hush@bucket/my%20runs?{options}")
    assert len(bw.load("scan").table("points")) == 4


def test_the_verb_plot_writes_into_the_store(options, capsys):
    assert plot([f"s3://dummy:hush@bucket/my%20runs/scan?{options}", "--only", "efficacy"]) == 0
    assert capsys.readouterr().out == "s3://bucket/my%20runs/scan/plots/efficacy.png\n"
    with connect(options).open_input_stream("bucket/my runs/scan/plots/efficacy.png") as image:
        assert image.read(4) == b"\x89PNG"


def test_the_secret_is_never_shown(options):
    sweep = bw.load(f"s3://dummy:hush@bucket/my%20runs/scan?{options}")
    with pytest.raises(bw.MissingData, match="no tables in s3://bucket/none") as missing:
        bw.load(f"s3://dummy:hush@bucket/none?{options}")
    assert "hush" not in repr(sweep) + sweep._repr_html_() + str(missing.value)
