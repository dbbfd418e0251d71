package browser

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"time"
)

// marionette is a connection in Firefox's own WebDriver protocol, which needs no
// geckodriver. Each message is its length, a colon and JSON.
type marionette struct {
	conn   net.Conn
	reader *bufio.Reader
	lastID int
}

type object = map[string]any

func dialMarionette(port string) (*marionette, error) {
	conn, err := net.Dial("tcp", net.JoinHostPort("127.0.0.1", port))
	if err != nil {
		return nil, err
	}
	m := &marionette{conn: conn, reader: bufio.NewReader(conn)}
	_, err = m.read() // the greeting
	return m, err
}

func (m *marionette) read() ([]byte, error) {
	if err := m.conn.SetReadDeadline(time.Now().Add(3 * patience)); err != nil {
		return nil, err
	}
	var length int
	if _, err := fmt.Fscanf(m.reader, "%d:", &length); err != nil {
		return nil, err
	}
	message := make([]byte, length)
	_, err := io.ReadFull(m.reader, message)
	return message, err
}

// call runs a command. If value is not nil, it gets the value of the answer.
func (m *marionette) call(command string, parameters object, value any) error {
	const request = 0
	m.lastID++
	message, err := json.Marshal([]any{request, m.lastID, command, parameters})
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(m.conn, "%d:%s", len(message), message); err != nil {
		return err
	}
	message, err = m.read()
	if err != nil {
		return err
	}
	var kind, id int
	var failure *struct{ Error, Message string }
	var result json.RawMessage
	if err := json.Unmarshal(message, &[]any{&kind, &id, &failure, &result}); err != nil {
		return err
	}
	if failure != nil {
		return fmt.Errorf("%s: %s: %s", command, failure.Error, failure.Message)
	}
	if value == nil {
		return nil
	}
	return json.Unmarshal(result, &struct{ Value any }{Value: value})
}
