# Pieces of HTML. Every text passes through escape(), here and nowhere else.

function escape(text) {
    gsub(/&/, "\\&amp;", text)
    gsub(/</, "\\&lt;", text)
    gsub(/>/, "\\&gt;", text)
    gsub(/"/, "\\&quot;", text)
    gsub(/'/, "\\&#39;", text)
    gsub(/`/, "\\&#96;", text)
    return text
}

function attribute(name, value) { return " " name "=\"" escape(value) "\"" }

function element(name, text, attributes) { return "<" name attributes ">" escape(text) "</" name ">" }

function link(address, text) { return element("a", text, attribute("href", address)) }

function image(path, description) {
    return "<a" attribute("href", path) "><img" attribute("src", path) \
        attribute("alt", description) "></a>"
}

# A tab-separated file, with its numbers to four digits.
function table(path,    html, line, rows, cells, count, i) {
    while ((getline line <path) > 0) {
        count = split(line, cells, "\t")
        html = html "<tr>"
        for (i = 1; i <= count; i++)
            html = html element(rows ? "td" : "th", rounded(cells[i]))
        html = html "</tr>\n"
        rows++
    }
    close(path)
    return "<div class=\"scroll\"><table class=\"numbers\">\n" html "</table></div>"
}

function rounded(cell) {
    return cell ~ /^-?[0-9.]+(e[-+]?[0-9]+)?$/ ? sprintf("%g", sprintf("%.4g", cell)) : cell
}
